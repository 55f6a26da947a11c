package scenario

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Differences collects where a state departs from what a check asks for.
type Differences struct {
	lab    *lab.Config
	step   *yamlx.Node
	fields []report.Mismatch
	line   int // of the first

	demands  *demands
	observed map[string]observation // by path
	unasked  []string               // keys that are read only for the demands
}

// Add notes a difference at a path such as inbox.1.text, in which lists count from 1.
func (d *Differences) Add(path, want, got string) {
	key, _, _ := strings.Cut(path, ".")
	if !slices.Contains(d.unasked, key) && !d.demands.replaces(path) {
		d.add(path, want, got)
	}
}

func (d *Differences) add(path, want, got string) {
	if len(d.fields) == 0 {
		d.line = lineOf(d.step, path)
	}
	d.fields = append(d.fields, report.Mismatch{Field: path, Expected: want, Got: got})
}

// lineOf follows a path for as far as the file has it.
func lineOf(n *yamlx.Node, path string) int {
	line := n.Line
	for part := range strings.SplitSeq(path, ".") {
		if place, err := strconv.Atoi(part); err == nil && place > 0 && place <= len(n.AsList()) {
			n = n.AsList()[place-1]
			line = n.Line
		}
		for _, p := range n.Pairs {
			if p.Key.Text == part {
				n, line = p.Value, p.Key.Line
			}
		}
	}
	return line
}

// Show writes a value as a difference shows it.
func Show(v any) string {
	switch v := v.(type) {
	case string:
		return strconv.Quote(v)
	case field.Hex:
		return fmt.Sprintf("%x", []byte(v))
	case control.Waiting:
		return fmt.Sprintf("{voicemail: %d, fax: %d, email: %d, other: %d}", v.Voicemail, v.Fax, v.Email, v.Other)
	}
	return fmt.Sprint(v)
}

// CompareValue notes a difference, unless want is nil: then the check does not ask.
func CompareValue[T comparable](d *Differences, path string, want *T, got T) {
	d.observe(path, got, func(typed *yamlx.Node) bool {
		var value T
		return yamlx.Decode(typed, &value) == nil && value == got
	})
	if want != nil && exempt(d, path, *want, got) != got {
		d.Add(path, Show(*want), Show(got))
	}
}

// SameAddress takes for want a name, a number with or without its +, or a sender's text.
func (d *Differences) SameAddress(want, got string) bool { return d.lab.SameAddress(want, got) }

// CompareAddress is CompareValue by the rule of SameAddress.
func (d *Differences) CompareAddress(path string, want *string, got string) {
	d.ObserveText(path, got)
	if want == nil || d.SameAddress(*want, got) {
		return
	}
	shown := *want
	if number, named := d.lab.NumberOf(shown); named {
		shown += " (" + number + ")"
	}
	d.Add(path, shown, got)
}

// CompareAddresses is CompareAddress for a whole list, in its order.
func (d *Differences) CompareAddresses(path string, want *[]string, got []string) {
	d.observeAddresses(path, got)
	same := want == nil || len(*want) == len(got)
	for i, address := range got {
		at := fmt.Sprint(path, ".", i+1)
		d.ObserveText(at, address)
		same = same && (want == nil || d.demands.replaces(at) || d.SameAddress((*want)[i], address))
	}
	if !same {
		d.Add(path, bracket(*want), bracket(got))
	}
}

func bracket(items []string) string { return "[" + strings.Join(items, ", ") + "]" }

// Item is what a check asks of one entry of a list whose entries are of type G.
type Item[G any] interface {
	Compare(d *Differences, prefix string, got G)
	Describe(got G) string
}

// CompareList wants the whole list: as many entries, in the same order.
func CompareList[G any, W Item[G]](d *Differences, path string, want *[]W, got []G) {
	d.Observe(path, got)
	if want == nil {
		return
	}
	if len(*want) != len(got) {
		d.Add(path, countMessages(len(*want)), countMessages(len(got)))
	}
	for i, g := range got {
		at := fmt.Sprint(path, ".", i+1)
		if i < len(*want) {
			(*want)[i].Compare(d, at+".", g)
		} else {
			var w W
			d.Add(at, "nothing", w.Describe(g))
		}
	}
}

func countMessages(n int) string {
	if n == 1 {
		return "1 message"
	}
	return fmt.Sprint(n, " messages")
}
