package codename

import "testing"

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
