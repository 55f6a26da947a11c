package htmlreport

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/inspect/decode"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/load"
	"github.com/smslab/smslab/internal/scenario/report"
)

var dataElement = regexp.MustCompile(`(?s)<script id="data" type="application/json">(.*?)</script>`)

// read writes a page, and reads its data as a browser would.
func read(t *testing.T, write func(io.Writer) error) (html string, p page) {
	t.Helper()
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal([]byte(dataElement.FindStringSubmatch(out.String())[1]), &p); err != nil {
		t.Fatal(err)
	}
	return out.String(), p
}

type unpacked struct {
	Messages []struct{ Label, Outcome string }
	Notes    []string
	Failure  failure
	Steps    []step
	Source   source
	text     string
}

func inflate(t *testing.T, packed []byte) string {
	t.Helper()
	zip, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(zip)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func unpack(t *testing.T, s section) (b unpacked) {
	t.Helper()
	b.text = inflate(t, s.Body)
	if err := json.Unmarshal([]byte(b.text), &b); err != nil {
		t.Fatal(err)
	}
	return b
}

func readRun(t *testing.T, results ...report.Result) (string, page) {
	t.Helper()
	return read(t, func(w io.Writer) error { return WriteRun(w, &report.Run{Results: results, Elapsed: time.Second}, nil) })
}

func numbered(n int) (messages []trace.Message) {
	for i := range n {
		messages = append(messages, trace.Message{From: "x", To: "y", Kind: trace.Invoke, Operation: fmt.Sprint("m", i)})
	}
	return messages
}

func TestFailuresComeFirstAndIDsAreUnique(t *testing.T) {
	_, p := readRun(t,
		report.Result{Name: "Same, name", Status: report.Passed}, report.Result{Name: "!", Status: report.Skipped, Reason: "no gmsc"},
		report.Result{Name: "same name", Status: report.Failed, Failure: &report.Failure{File: "f.yaml", Line: 3, Message: "no"}})
	var got []string
	for _, s := range p.Sections {
		got = append(got, s.ID+" "+s.Remark)
	}
	if want := "same-name-2 f.yaml:3: no|scenario no gmsc|same-name "; strings.Join(got, "|") != want || !p.Failed {
		t.Errorf("got %q", got)
	}
}

func TestWhereAFailureIsMarked(t *testing.T) {
	missing := func(before int) *report.Missing { return &report.Missing{Label: "ghost", Before: before} }
	for _, c := range []struct {
		messages int
		failure  report.Failure
		want     string
	}{
		{3, report.Failure{Missing: missing(1), Marked: []int{2}}, "under ghost; ghost missing; m2 nearest"},
		{3, report.Failure{Missing: missing(3), Marked: []int{0}}, "under ghost; ghost missing; m0 nearest"},
		{0, report.Failure{Missing: missing(0)}, "under ghost; ghost missing"},
		{3, report.Failure{Marked: []int{1}, Fields: []report.Mismatch{{}}}, "under m1; m1 wrong"},
		{3, report.Failure{Marked: []int{1}}, "under m1; m1 unwanted"},
		{3, report.Failure{}, "under m2"},
		{5000, report.Failure{Marked: []int{2500}}, "under m2500; m2500 unwanted; These are messages 1501 to 3500 of 5000"},
		{5000, report.Failure{Missing: missing(5000), Marked: []int{0}}, "under ghost; ghost missing; These are messages 3001 to 5000 of 5000"},
	} {
		_, p := readRun(t, report.Result{Status: report.Failed, Messages: numbered(c.messages), Failure: &c.failure})
		b := unpack(t, p.Sections[0])
		got := "under " + b.Messages[b.Failure.After].Label
		for _, m := range b.Failure.Marks {
			got += "; " + b.Messages[m.Index].Label + " " + m.Word
		}
		for _, note := range b.Notes {
			got += "; " + strings.Split(note, ".")[0]
		}
		if got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestStepsAndSourceAreKeptAroundTheFailure(t *testing.T) {
	_, p := readRun(t, report.Result{
		Status: report.Failed, Messages: numbered(5000), Source: report.Source{Line: 11, Text: strings.Repeat("x\n", 1000)},
		Steps:   []report.Step{{Line: 1}, {Line: 2, Before: 2500}, {Line: 3, Before: 2600}, {Line: 4, Before: 5000, Stopped: true}},
		Failure: &report.Failure{Line: 700, Missing: &report.Missing{Before: 2500}},
	})
	b := unpack(t, p.Sections[0])
	if got := fmt.Sprint(b.Steps, b.Source.First, b.Source.Marked, len(b.Source.Lines)); got != "[{2  1000 false} {3  1101 false} {4  2001 true}] 500 700 400" {
		t.Errorf("got %s", got)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const text = "</script><!--<b>\x1b\u202e\xff"
	fields := field.NewGroup("", field.NewGroup("tpdu", field.Of("text", text)))
	results := []report.Result{{
		Name: text, File: text, Tags: []string{text}, Spec: []string{text}, Status: report.Failed,
		Messages: []trace.Message{{From: text, To: text, Operation: text, Problem: text, Fields: fields}},
		Failure: &report.Failure{
			File: text, Message: text, Expected: text, Got: text, Fields: []report.Mismatch{{Field: text, Expected: text, Got: text}},
			Missing: &report.Missing{From: text, To: text, Label: text},
		},
	}}
	results[0].Messages[0].Lost, results[0].Messages[0].Via = true, []trace.Hop{{Name: "fw" + text}}
	results[0].Steps, results[0].Source = []report.Step{{Text: text}}, report.Source{Line: 1, Text: text}
	results[0].Replay, results[0].Violations = text, []report.Violation{{Rule: text, Clause: text, Node: text, Detail: text}}
	run := &report.Run{Results: results, NotRun: 2, Features: []report.Feature{{Element: text, Name: text, Description: text}}}
	html, p := read(t, func(w io.Writer) error { return WriteRun(w, run, errors.New(text)) })
	if strings.Count(html, "</script") != 2 || strings.Contains(html, "<!--") || strings.Contains(html, "<b>") {
		t.Error("a text became markup")
	}
	if raw := regexp.MustCompile("\u202e|\ufffd|\\\\u001b|\\\\ufffd").FindString(html + unpack(t, p.Sections[0]).text + inflate(t, p.Clauses)); raw != "" {
		t.Errorf("%q is not written as an escape", raw)
	}
	if want := `</script><!--<b>\x1b\u202e\xff`; p.Sections[0].Name != want || p.Error != want || p.Headline != "0 passed, 1 failed, 2 not run" {
		t.Errorf("got %+v", p)
	}
}

func TestALongCaptureKeepsItsErrors(t *testing.T) {
	var c Capture
	for i := range maxGroups + 5 {
		c.Add(&decode.Group{Order: i})
	}
	c.Add(&decode.Group{Place: "frame 9", Order: 2000, Messages: []trace.Message{{Kind: trace.Abort}}})
	_, p := read(t, func(w io.Writer) error { return c.Write(w, "x.pcap", nil) })
	if len(p.Sections) != maxGroups+1 || p.Sections[0].ID != "frame-9" || !strings.Contains(fmt.Sprint(p.Notes), "the last 5 without") {
		t.Errorf("%d sections, first %s, notes %q", len(p.Sections), p.Sections[0].ID, p.Notes)
	}
}

func TestALongLoadKeepsItsWorstSecond(t *testing.T) {
	r := load.Result{Stats: load.Stats{Completed: 1, PerSecond: 10, P99: 3}}
	for i := range 3600 {
		r.Samples = append(r.Samples, load.Sample{At: float64(i + 1), Stats: load.Stats{Completed: 10, P99: 1}})
	}
	r.Samples[7].P99, r.Samples[7].Failed = 50, 12
	limits := load.Thresholds{MinRate: 5, MaxP99: time.Millisecond}
	_, p := read(t, func(w io.Writer) error { return WriteLoad(w, limits.Judge(r), limits, nil) })
	if got := p.Load.Points[1]; len(p.Load.Points) != maxPoints || got.P99 != 50 || got.Rate != 10 || got.Failures != 2 {
		t.Errorf("%d points, the second %+v", len(p.Load.Points), got)
	}
	if got := fmt.Sprint(p.Load.Thresholds); !p.Failed || got != "[{--max-failed 0 0 true} {--min-rate 5/s 10.0/s true} {--max-p99 1ms 3.000 ms false}]" {
		t.Errorf("got %s", got)
	}
}
