package codename

import (
	"strings"
	"testing"
)

func TestNamesAndNumbers(t *testing.T) {
	table := Table[uint8]{1: "one", 2: "two"}
	for text, want := range map[string]string{"ONE": "one", "2": "two", "255": "255"} {
		var code uint8
		if err := table.Parse(&code, []byte(text)); err != nil || table.Name(code) != want {
			t.Errorf("%q = %s, %v; want %s", text, table.Name(code), err, want)
		}
	}
	const want = `"256" is neither a number up to 255 nor one of one, two`
	if err := table.Parse(new(uint8), []byte("256")); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestSpellings(t *testing.T) {
	table := Table[uint8]{1: "sc-busy", 2: "duplicate"}
	for text, want := range map[string]uint8{"sc-busy": 1, "SCBusy": 1, "sc_busy": 1, "010": 10, "0xD3": 0xD3} {
		var got uint8
		if err := table.ParseAs(&got, "cause", []byte(text)); err != nil || got != want {
			t.Errorf("%s: %d, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "256", "-1", "busy"} {
		if err := table.ParseAs(new(uint8), "cause", []byte(text)); err == nil || !strings.HasSuffix(err.Error(), "sc-busy, duplicate") {
			t.Errorf("%q: %v", text, err)
		}
	}
	if table.ParseName(new(uint8), "cause", []byte("1")) == nil {
		t.Error("ParseName took a number")
	}
}
