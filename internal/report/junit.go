package report

import (
	"encoding/xml"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/field"
)

type junitTotals struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
	Time     string `xml:"time,attr"`
}

type junitRun struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suite junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	junitTotals
	Skipped int         `xml:"skipped,attr"`
	Cases   []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string     `xml:"name,attr"`
	Class   string     `xml:"classname,attr"`
	File    string     `xml:"file,attr,omitempty"`
	Line    int        `xml:"line,attr,omitempty"`
	Time    string     `xml:"time,attr"`
	Failure *junitText `xml:"failure"`
	Skipped *junitText `xml:"skipped"`
	Output  *junitText `xml:"system-out"`
}

type junitText struct {
	Message string `xml:"message,attr,omitempty"`
	Text    string `xml:",cdata"`
}

// WriteJUnit writes results as JUnit XML, a test case for each scenario.
func WriteJUnit(w io.Writer, results []Result, elapsed time.Duration) error {
	s := Summarize(results)
	totals := junitTotals{Name: "smslab", Tests: len(results), Failures: s.Failed, Time: seconds(elapsed)}
	run := junitRun{junitTotals: totals, Suite: junitSuite{junitTotals: totals, Skipped: s.Skipped}}
	for _, r := range results {
		run.Suite.Cases = append(run.Suite.Cases, newJUnitCase(r))
	}
	body, err := xml.MarshalIndent(run, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, body)
	return err
}

func newJUnitCase(r Result) junitCase {
	file := field.Escape(filepath.ToSlash(r.File))
	// CI servers group cases by the dotted parts of the class name.
	class := strings.ReplaceAll(strings.TrimSuffix(file, path.Ext(file)), "/", ".")
	c := junitCase{Name: field.Escape(r.Name), Class: strings.TrimLeft(class, "."), File: file, Time: seconds(r.Duration)}
	switch {
	case r.Status == Skipped:
		c.Skipped = &junitText{Message: field.Escape(r.Reason)}
	case r.Failure != nil:
		c.Line = r.Failure.Line
		c.Failure = &junitText{Message: field.Escape(r.Failure.Message), Text: r.Failure.String() + "\n" + r.ladder()}
	case r.Status != Passed:
		c.Failure = &junitText{Text: r.ladder()}
	case len(r.Messages) > 0:
		c.Output = &junitText{Text: r.ladder()}
	}
	return c
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.3f", d.Seconds()) }
