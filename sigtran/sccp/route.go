package sccp

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Route is a global title translation rule. It takes the titles that start with
// Prefix and have each of the three selectors that is set. Selectors are looked at
// before digits (Q.714 2.4): the rule with the most of them wins, then the longest
// prefix, then the first. A rule with neither takes every title.
type Route struct {
	Prefix bcd.Digits
	// The selectors. A field that a title's form lacks counts as zero.
	TranslationType, NumberingPlan, NatureOfAddress *uint8

	DPC mtp3.PointCode
	SSN SSN // for a called address that has none; optional
	// RouteOnSSN makes this the final translation, for a peer that does none itself.
	RouteOnSSN bool

	Change *Change // of the title; optional
	Others *Others // further results; optional
}

// String describes the rule for a log, as in "44* (numbering plan 7) to point code 1".
func (r Route) String() string {
	text := r.Prefix.String() + "*"
	for i, selector := range r.selectors() {
		if selector != nil {
			text += fmt.Sprintf(" (%s %d)", selectorNames[i], *selector)
		}
	}
	return fmt.Sprintf("%s to point code %v", text, r.DPC)
}

var selectorNames = [...]string{"translation type", "numbering plan", "nature of address"}

func (r *Route) selectors() [3]*uint8 {
	return [...]*uint8{r.TranslationType, r.NumberingPlan, r.NatureOfAddress}
}

func (r *Route) selectorCount() (n int) {
	for _, selector := range r.selectors() {
		if selector != nil {
			n++
		}
	}
	return n
}

func (r *Route) selects(g *GlobalTitle) bool {
	return (r.TranslationType == nil || *r.TranslationType == g.TranslationType) &&
		(r.NumberingPlan == nil || *r.NumberingPlan == g.NumberingPlan) &&
		(r.NatureOfAddress == nil || *r.NatureOfAddress == g.NatureOfAddress)
}

func byPrecedence(a, b Route) int {
	return cmp.Or(b.selectorCount()-a.selectorCount(), b.Prefix.Len()-a.Prefix.Len())
}

// route labels the next transfer to reach called (Q.714 2.3.2), which translation may change.
func (l *Layer) route(called *Address) *Error {
	switch {
	case called.hasPointCode():
		return l.label(called, called.PointCode)
	case called.GlobalTitle.Indicator != 0:
		return l.routeOnTitle(called)
	case called.SSN == 0:
		return &Error{*called, NoTranslationForNature, errors.New("give the called address a global title, or a point code and an SSN")}
	}
	return l.label(called, l.cfg.PointCode)
}

func (l *Layer) routeOnTitle(called *Address) *Error {
	rule, failure := l.translate(called)
	if rule == nil || rule.Prefix.IsZero() && rule.selectorCount() == 0 {
		if origin, ok := l.wayBack(called.GlobalTitle.Digits); ok {
			l.answer(origin)
			return l.checkAllowed(called, origin.OPC)
		}
	}
	if failure != nil {
		return failure
	}
	if called.SSN == 0 {
		called.SSN = rule.SSN
	}
	called.RouteOnSSN = called.RouteOnSSN || rule.RouteOnSSN
	err := rule.Change.apply(called)
	if err != nil {
		return &Error{*called, NoTranslationForAddress, fmt.Errorf("the rule %v: %w", rule, err)}
	}
	return l.label(called, l.choose(rule, called.SSN))
}

func (l *Layer) label(called *Address, dpc mtp3.PointCode) *Error {
	l.out = mtp3.Transfer{OPC: l.cfg.PointCode, DPC: dpc, SI: mtp3.SCCP, NI: l.cfg.NI, Data: l.out.Data}
	return l.checkAllowed(called, dpc)
}

func (l *Layer) translate(called *Address) (*Route, *Error) {
	g, rules := &called.GlobalTitle, l.cfg.Routes
	for i := range rules {
		if rule := &rules[i]; g.Digits.HasPrefix(rule.Prefix) && rule.selects(g) {
			return rule, nil
		}
	}
	if len(rules) > 0 && !slices.ContainsFunc(rules, func(r Route) bool { return r.selects(g) }) {
		return nil, &Error{*called, NoTranslationForNature, fmt.Errorf(
			"no GTT rule is for global titles of translation type %d, numbering plan %d and nature of address %d (rules tried: %s); add a route for them",
			g.TranslationType, g.NumberingPlan, g.NatureOfAddress, list(rules))}
	}
	return nil, &Error{*called, NoTranslationForAddress, fmt.Errorf(
		"no rule matches global title %v (rules tried: %s); add a route with a prefix of these digits, or correct the number",
		g.Digits, list(rules))}
}

// list writes the first items for a log line.
func list[T any](items []T) string {
	const most = 16
	if len(items) == 0 {
		return "none"
	}
	var texts []string
	for _, item := range items[:min(len(items), most)] {
		texts = append(texts, fmt.Sprint(item))
	}
	if len(items) > most {
		texts = append(texts, fmt.Sprintf("and %d more", len(items)-most))
	}
	return strings.Join(texts, ", ")
}
