package e2e

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// numbered writes scenarios that each send their own name. Every third needs a lab of its own
// wiring, so that jobs do not take them in order. Those in failing expect what does not come.
func numbered(t *testing.T, count int, failing ...int) (file string, names []string) {
	t.Helper()
	var docs []string
	for i := range count {
		name, lab, inbox := fmt.Sprint("S", i), "{}", "b"
		if i%3 == 2 {
			lab = "{elements: {hlr: {point_code: 99}}}"
		}
		if slices.Contains(failing, i) {
			inbox = "c"
		}
		names = append(names, name)
		docs = append(docs, fmt.Sprintf(
			"name: %[1]s\nlab: %s\nsteps:\n  - sms: {from: a, to: b, text: %[1]s}\n  - check: {subscriber: %[3]s, inbox: [{text: %[1]s}]}\n", name, lab, inbox))
	}
	return labtest.File(t, "numbered.yaml", strings.Join(docs, "---\n")), names
}

func submatches(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

const verdictLine = `(?m)^(?:PASS|FAIL) +(S\d+) `

func TestJobsKeepTheOrderOfOutputAndCapture(t *testing.T) {
	t.Parallel()
	file, names := numbered(t, 9)
	pcap := filepath.Join(t.TempDir(), "run.pcap")
	out := labtest.Smslab(t, "run", "--jobs", "3", "--mode", "inproc", "--logs", "--pcap", pcap, file).Expect(0, "9 passed", "job=3 time=")
	if !slices.Equal(submatches(verdictLine, out), names) || !strings.HasPrefix(out, "5 elements up") || strings.Count(out, "elements up") != 1 {
		t.Errorf("got:\n%s", out)
	}
	testenv.Program(t, "tshark")
	var texts []string
	for _, frame := range labtest.Tshark(t, pcap, "-T", "fields", "-e", "frame.time_delta", "-e", "gsm_sms.sms_text") {
		delta, text, _ := strings.Cut(frame, "\t")
		if strings.HasPrefix(delta, "-") {
			t.Errorf("the capture's time goes back: %s", frame)
		}
		if text != "" {
			texts = append(texts, text)
		}
	}
	if len(texts) != 2*len(names) || !slices.Equal(slices.Compact(texts), names) { // once MO, once MT
		t.Errorf("the capture has %q", texts)
	}
}

func TestFailFastWithJobsStopsAtTheFirstFailureInOrder(t *testing.T) {
	t.Parallel()
	file, names := numbered(t, 9, 4, 5)
	out := labtest.Smslab(t, "run", "--jobs", "2", "--mode", "inproc", "--fail-fast", file).Expect(1, "4 passed, 1 failed")
	if !slices.Equal(slices.Compact(submatches(verdictLine, out)), names[:5]) {
		t.Errorf("got:\n%s", out)
	}
}

func TestJobsStartNoLabWithoutWork(t *testing.T) {
	t.Parallel()
	file, _ := numbered(t, 2)
	run := labtest.Smslab(t, "run", "--jobs", "50", "--mode", "inproc", "--logs", file)
	run.Expect(0, "2 passed")
	if labs := strings.Count(run.Stderr.String(), "msg=started element=hlr"); labs > 2 {
		t.Errorf("%d labs for 2 scenarios", labs)
	}
}

func TestJobsThatCannotBe(t *testing.T) {
	t.Parallel()
	file, _ := numbered(t, 2)
	labtest.Smslab(t, "run", "--jobs", "0", file).Expect(2, "--jobs 0: give a number from 1")
	address := labtest.FreeAddress(t)
	fixed := labtest.File(t, "lab.yaml", fmt.Sprintf("elements: {smsc: {smpp: %q}}\n", address))
	labtest.Smslab(t, "run", "--jobs", "2", "--mode", "inproc", "--lab", fixed, file).Expect(0, "--jobs 2 is ignored", "smsc has the fixed address "+address, "2 passed")
}
