package names

import (
	"strings"
	"testing"
)

func TestSet(t *testing.T) {
	table := Table[uint8]{1: "sc-busy", 2: "duplicate"}
	for text, want := range map[string]uint8{"sc-busy": 1, "SCBusy": 1, "sc_busy": 1, "010": 10, "0xD3": 0xD3} {
		var got uint8
		if err := table.Set(&got, "cause", []byte(text)); err != nil || got != want {
			t.Errorf("%s: %d, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "256", "-1", "busy"} {
		if err := table.Set(new(uint8), "cause", []byte(text)); err == nil || !strings.HasSuffix(err.Error(), "sc-busy, duplicate") {
			t.Errorf("%q: %v", text, err)
		}
	}
	if table.SetName(new(uint8), "cause", []byte("1")) == nil {
		t.Error("SetName took a number")
	}
}
