package launch

import (
	"bytes"
	"encoding/json"
	"log/slog"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
)

// wantStable demands that a value which came through a pipe can be passed on without change.
func wantStable[T any](t *testing.T, value *T) {
	t.Helper()
	first, err := json.Marshal(value)
	if err != nil {
		t.Fatalf("%T: %v", value, err)
	}
	again := new(T)
	if json.Unmarshal(first, again) != nil { // it lacked a key that has no zero value, such as the role
		return
	}
	second, err := json.Marshal(again)
	if err != nil || !bytes.Equal(first, second) {
		t.Errorf("%T: %v\n%s\nbecame\n%s", value, err, first, second)
	}
}

func decodeAs[T any](t *testing.T, data []byte) {
	t.Helper()
	value := new(T)
	if json.Unmarshal(data, value) == nil {
		wantStable(t, value)
	}
}

// FuzzPipes gives the same octets to the reader of each pipe between smslab and an element.
func FuzzPipes(f *testing.F) {
	event := trace.Event{Seq: 1, Element: "hlr", Layer: trace.LayerM3UA, Data: []byte{1}}
	for _, seed := range []any{
		lab.Default(), event, answer{control.Status{Name: "hlr", Role: lab.HLR}, true},
		control.Poll{Clock: &control.Clock{Advance: 1e9}, After: 1}, control.Reading{Sent: 1, NextTimer: new(lab.Duration(1)), Events: []trace.Event{event}},
	} {
		data, err := json.Marshal(seed)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Add([]byte("time=1 level=WARN msg=\x1b[2J\npanic: no\n" + strings.Repeat("line\n", 2*tailLines)))
	f.Fuzz(func(t *testing.T, data []byte) {
		labs := make(chan *lab.Config, len(data))
		if readLabs(bytes.NewReader(data), labs) == nil {
			t.Error("the end of the input does not end the element")
		}
		close(labs)
		for cfg := range labs {
			wantStable(t, cfg)
		}
		readEvents(bytes.NewReader(data), func(e trace.Event) { wantStable(t, &e) })
		decodeAs[answer](t, data)
		decodeAs[control.Poll](t, data)
		decodeAs[control.Reading](t, data)

		var shown strings.Builder
		log := &tail{copyTo: &shown, level: slog.LevelWarn}
		n, err := log.Write(data)
		if n != len(data) || err != nil || len(log.lines) > tailLines || len(log.partial) > maxLineSize || strings.Contains(shown.String(), "\x1b") {
			t.Errorf("the log took %d octets, %v, keeps %d lines and shows %q", n, err, len(log.lines), &shown)
		}
	})
}
