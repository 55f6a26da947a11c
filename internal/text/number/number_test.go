package number

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
)

func TestEveryWayOfWritingANumber(t *testing.T) {
	for _, text := range []string{
		"447700900104", "+447700900104", "00447700900104", " +44 7700 900104 ", "0044-7700-900-104", "+44 (0)7700 900104",
		"0044 (0) 7700/900104", "(+44) 7700.900.104", "+44\u00a07700\u2011900104", "\u202a+44 7700 900104\u202c", "＋４４７７００９００１０４",
		`="+447700900104"`, "'00447700900104", "447700900104.0", "447700900104,00", "447,700,900,104", "4.47700900104E+11", "+44.7700900104",
	} {
		if got, err := International(text); err != nil || got.String() != "447700900104" {
			t.Errorf("International(%q) = %v, %v", text, got, err)
		}
		if got := Dialled(text); strings.TrimPrefix(got, "+") != "447700900104" {
			t.Errorf("Dialled(%q) = %q", text, got)
		}
	}
	for _, text := range []string{"001010000000104", "001 01 0000000104", "001-01-0000000104", `="001010000000104"`, "'001010000000104"} {
		if got, err := IMSI(text); err != nil || got.String() != "001010000000104" {
			t.Errorf("IMSI(%q) = %v, %v", text, got, err)
		}
	}
}

func TestWhatCannotBeKnown(t *testing.T) {
	for _, c := range []struct {
		read       func(string) (bcd.Digits, error)
		text, want string
	}{
		{International, "4.477E+11", "rounded"}, {International, "4,47701E+11", "rounded"}, {IMSI, "1.01e+12", "rounded"},
		{International, "07700 900104", "national"}, {International, "(0)7700 900104", "national"}, {International, "(202) 555-0104", "area code"},
		{International, "001010000000104", "IMSI"}, {International, "-907760", "negative"}, {International, "447700900104.5", "fraction"},
		{International, "44+77", "not a digit"}, {International, "4477009001040000", "16 digits"}, {International, "+", "0 digits"},
		{IMSI, "1010000000104", "leading zeros"}, {IMSI, "2020000000104", "leading zeros"}, {IMSI, "101000000104", "leading zeros"},
		{IMSI, "+447700900104", "telephone number"},
	} {
		if got, err := c.read(c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: %v, %v; want %s", c.text, got, err, c.want)
		}
	}
}

func TestSendersThatAreNoNumberStayAsTheyAre(t *testing.T) {
	for _, text := range []string{"", "Bank", "007", "24-7", "*100#", "1E2", "07700900104", "0044770090;ton=0;npi=1", "+"} {
		if got := Dialled(text); got != text || Damaged(text) != nil {
			t.Errorf("Dialled(%q) = %q", text, got)
		}
	}
}

func TestTwoZerosMayBeginAnIMSI(t *testing.T) {
	for text, want := range map[string]string{"00101": "00101", "001": "001", "0044 77": "4477", "+44": "44", "09": "09", "": ""} {
		if got, err := Prefix(text); err != nil || got.String() != want {
			t.Errorf("Prefix(%q) = %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{"002020000000104": "[002020000000104 2020000000104]", "001 01 0000000104": "[001010000000104]", "b": "[]"} {
		if got := fmt.Sprint(Readings(text)); got != want {
			t.Errorf("Readings(%q) = %s", text, got)
		}
	}
}

func FuzzWhatIsReadReadsTheSameAgain(f *testing.F) {
	for _, seed := range []string{"+44 (0)7700 900104", "4.477E+11", `="001010000000104"`, "000044"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, read := range []func(string) (bcd.Digits, error){International, IMSI} {
			if first, err := read(text); err == nil {
				if again, err := read(first.String()); err != nil || again != first {
					t.Errorf("%q gives %v, and that gives %v, %v", text, first, again, err)
				}
			}
		}
	})
}
