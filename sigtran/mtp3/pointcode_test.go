package mtp3

import "testing"

func TestParsePointCode(t *testing.T) {
	for _, c := range []struct {
		variant Variant
		text    string
		want    PointCode // zero: refused
	}{
		{ITU, "16383", 16383}, {ITU, "2-100-3", 4899}, {ITU, "7-255-7", 16383},
		{ANSI, "16777215", 16777215}, {ANSI, "2-100-3", 0x026403},
		{ITU, "16384", 0}, {ITU, "8-0-0", 0}, {ITU, "1-2", 0}, {ITU, "-1", 0}, {ITU, "", 0}, {ANSI, "1-256-1", 0},
	} {
		got, err := c.variant.ParsePointCode(c.text)
		if got != c.want || (err != nil) != (c.want == 0) {
			t.Errorf("%v %q = %v, %v; want %v", c.variant, c.text, got, err, c.want)
		}
	}
}

func TestTextForms(t *testing.T) {
	for text, want := range map[string]string{"2-100-3": "4899", "70000": "70000"} {
		var pc PointCode
		err := pc.UnmarshalText([]byte(text))
		if got, _ := pc.MarshalText(); err != nil || string(got) != want {
			t.Errorf("%q = %s, %v; want %s", text, got, err, want)
		}
	}
	var v Variant
	if err := v.UnmarshalText([]byte("ANSI")); err != nil || v != ANSI {
		t.Errorf("ANSI = %v, %v", v, err)
	}
	if v.UnmarshalText([]byte("ttc")) == nil {
		t.Error("accepted an unknown variant")
	}
}
