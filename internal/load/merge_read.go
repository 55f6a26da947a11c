package load

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/smslab/smslab/internal/text/textfile"
)

// Part is one generator's report, and where it was read.
type Part struct {
	Report
	Place string // like FILE:LINE
}

const (
	maxInput   = 1 << 30
	maxSeconds = 1e8
)

// ReadParts finds the reports that `smslab load --json` wrote in a file. It ignores all else:
// the lines for each second, log lines, and what `kubectl logs` puts before a line.
func ReadParts(name string, r io.Reader) (parts []Part, err error) {
	data, err := io.ReadAll(io.LimitReader(r, maxInput+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxInput {
		return nil, fmt.Errorf("%s is larger than 1 GiB: give each shard's output as a file of its own", name)
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for line := 1; ; {
		start := strings.IndexByte(text, '{')
		if start < 0 {
			return parts, nil
		}
		line += strings.Count(text[:start], "\n")
		text = text[start:]
		report, length, err := readReport(text)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, line, err)
		}
		if report != nil {
			parts = append(parts, Part{*report, fmt.Sprint(name, ":", line)})
		}
		line += strings.Count(text[:length], "\n")
		text = text[length:]
	}
}

// reportStart is how Printer's reports start, by which one that is no longer JSON is known.
const reportStart = `{"flow":"`

// readReport reads the object at the start of text. The report is nil if that is something else.
func readReport(text string) (report *Report, length int, err error) {
	var marks struct{ Flow, Passed, Samples json.RawMessage }
	decoder := json.NewDecoder(strings.NewReader(text))
	err = decoder.Decode(&marks)
	syntax, malformed := errors.AsType[*json.SyntaxError](err)
	switch length = int(decoder.InputOffset()); {
	case err != nil && strings.HasPrefix(text, reportStart):
		return nil, 0, errors.New("the result is cut short, or a log line is in the middle of it: get the shard's whole standard output")
	case malformed:
		return nil, min(max(int(syntax.Offset)-1, 1), len(text)), nil // the octet at fault may start a report
	case err != nil:
		return nil, len(text), nil
	case marks.Flow == nil || marks.Passed == nil || marks.Samples == nil:
		return nil, length, nil
	}
	report = new(Report)
	err = json.Unmarshal([]byte(text[:length]), report)
	if err != nil {
		return nil, 0, damaged(err)
	}
	return report, length, report.checkAsPart()
}

func damaged(why error) error {
	return fmt.Errorf("the result is damaged (%w): use the output of smslab load --json as it is", why)
}

// checkAsPart tells why a report cannot be merged with any other.
func (r *Report) checkAsPart() error {
	switch {
	case r.Shards != nil:
		return errors.New("this result is already merged: give the shards' own results")
	case r.Trials != nil:
		return errors.New("this is the result of --search, which cannot be merged: run the shards at a fixed --rate")
	case r.Plan == Outline{} || r.StartedAt.IsZero():
		return errors.New("this result has no histogram and no start time, so an earlier release of smslab wrote it: run the load again with this one")
	}
	err := r.checkFigures()
	if err != nil {
		return damaged(err)
	}
	return nil
}

func (r *Result) checkFigures() error {
	if r.Shard != nil {
		if err := r.Shard.check(); err != nil {
			return err
		}
	}
	if !(r.Seconds >= 0 && r.Seconds < maxSeconds && r.Plan.Seconds > 0 && r.Plan.Seconds < maxSeconds) {
		return errors.New("its duration is out of range")
	}
	if !(r.Rate >= 0 && r.Rate <= maxRate && r.RampTo >= 0 && r.RampTo <= maxRate) {
		return errors.New("its rate is out of range")
	}
	var completed, failed uint64
	for _, s := range r.Samples {
		err := s.check(s.Histogram, r.Firewall != nil)
		if err != nil {
			return err
		}
		completed += s.Completed
		failed += s.Failed
		if !(s.At > 0 && s.At < maxSeconds) || max(completed, failed) > maxOperations {
			return errors.New("a sample is out of range")
		}
	}
	if completed != r.Completed || failed != r.Failed {
		return errors.New("its samples do not add up to its counts")
	}
	return r.check(r.Histogram, r.Firewall != nil)
}

// check compares the counts with their histogram, which lacks only a firewall's faked requests.
func (s Stats) check(h Histogram, screened bool) error {
	_, timed, err := h.buckets()
	switch {
	case err != nil:
		return err
	case max(s.Completed, s.Failed) > maxOperations:
		return errors.New("a count is out of range")
	case timed > s.Completed, timed < s.Completed && !screened:
		return fmt.Errorf("a histogram has %d operations, and %d completed", timed, s.Completed)
	}
	return nil
}
