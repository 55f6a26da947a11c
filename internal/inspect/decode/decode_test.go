package decode

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/testenv"
)

const (
	submit = "01000c9144770009102000000ae8329bfd4697d9ec37" // hellohello
	// A TC-BEGIN with an alertServiceCentreWithoutResult, and a TC-END for it.
	begin = "62224804%08x6c1aa1180201010201313010040691447700091004069144770009 00"
	end   = "64064904%08x"
)

func read(t *testing.T, opts Options, input string) (string, error) {
	t.Helper()
	var out strings.Builder
	d := New(&out, opts)
	if err := d.Read(strings.NewReader(input)); err != nil {
		return "", err
	}
	err := d.Close()
	return out.String(), err
}

func TestFormsOfHex(t *testing.T) {
	b := testenv.Hex(t, submit)
	spaced := fmt.Sprintf("% x", b)
	for name, input := range map[string]string{
		"upper case": strings.ToUpper(submit),
		"colons":     strings.ReplaceAll(spaced, " ", ":"),
		"0x":         "0x" + submit,
		"C":          "{0x1, 0x0, 0x" + strings.ReplaceAll(spaced[6:], " ", ", 0x") + "};",
		"escapes":    `"\x` + strings.ReplaceAll(spaced, " ", `\x`) + `"`,
		"BOM, CRLF":  "\ufeff# a title\r\n\r\n" + submit + "\r\n",
		"UTF-16":     "\xff\xfe" + strings.Join(strings.Split(submit, ""), "\x00") + "\x00",
		"centre":     "0791447700090000" + submit,
		"no centre":  "00" + submit,
		"SIM record": submit + strings.Repeat("ff", 100),
		"Wireshark":  fmt.Sprintf("Frame (22 bytes):\n0000   % x   abcdef0123456789\n0010   % x                                 ab cd\n", b[:16], b[16:]),
		"tshark":     fmt.Sprintf("0000  % x   ab cd\n0010  % x          cafe\n", b[:16], b[16:]),
		"hexdump":    hex.Dump(b) + "00000016\n",
		"xxd":        "00000000: 0100 0c91 4477 0009 1020 0000 0ae8 329b  cafe\n00000010: fd46 97d9 ec37        beef\n",
	} {
		out, err := read(t, Options{Format: JSON}, input)
		if err != nil || strings.Count(out, "\n") != 1 || !strings.Contains(out, `"text":"hellohello"`) {
			t.Errorf("%s: %v\n%s", name, err, out)
		}
	}
}

func TestWholeFrame(t *testing.T) {
	const frame = "020000000001 020000000002 0800 4500 0038 0000 4000 4084 0000 7f000001 7f000002" +
		"0b59 0b59 00000001 00000000 0003 0018 00000001 0000 0000 00000003 01000301 00000008"
	if out, err := read(t, Options{}, hex.Dump(testenv.Hex(t, frame))); err != nil || !strings.Contains(out, "ASPUP") {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestErrorsNameThePlaceAndGoOn(t *testing.T) {
	for input, wants := range map[string][]string{
		"01 0g":                        {`'g' at column 5`},
		"010":                          {"3 digits"},
		"ffffffff":                     {"--layer"},
		submit[:36]:                    {"tp-da: +447700900102", "error: tpdu: tp-ud at offset"},
		fmt.Sprintf(begin, 7)[:50]:     {"otid: 00000007", "error: tcap: "},
		"0100030100000010":             {"error: m3ua: "},
		"0000  01 00\n0010  00 00":     {"line 2 of the dump"},
		strings.Repeat("0", maxLine+1): {"a line of its own"},
	} {
		out, err := read(t, Options{}, input+"\n"+submit)
		if err == nil || !strings.Contains(err.Error(), "1 of 2") {
			t.Errorf("%.40s: %v", input, err)
		}
		for _, want := range append(wants, "hellohello") {
			if !strings.Contains(out, want) {
				t.Errorf("%.40s: no %q in\n%s", input, want, out)
			}
		}
	}
}

func ucs2Part(ref, seq int, content string) string {
	return fmt.Sprintf("41000c914477000910200008%02x060804%04x02%02x%s\n", 7+len(content)/2, ref, seq, content)
}

func TestLongMessageCutInsideACharacter(t *testing.T) {
	out, err := read(t, Options{Format: JSON}, ucs2Part(1, 2, "de000021")+ucs2Part(2, 1, "0058")+ucs2Part(1, 1, "0041d83d"))
	if err != nil || strings.Count(out, "long-messages") != 1 || !strings.Contains(out, `"parts":2,"text":"A😀!"`) {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestLadderForEachDialogue(t *testing.T) {
	out, err := read(t, Options{Format: Ladder}, fmt.Sprintf(begin+"\n"+begin+"\n"+end, 1, 2, 2))
	second, first, _ := strings.Cut(out, "\n\n")
	if err != nil || !strings.HasPrefix(second, "# line 2") || !strings.Contains(second, "┤  end") ||
		!strings.Contains(first, "no end seen") || !strings.Contains(first, "alertServiceCentreWithoutResult") {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestWhatNeverEndsIsNotKept(t *testing.T) {
	d := New(io.Discard, Options{Format: Ladder})
	for i := range maxHeld + 1 {
		d.Hex(fmt.Sprintf(begin, i))
	}
	if open := len(d.printers[0].(*ladders).open); open == 0 || open > maxHeld {
		t.Errorf("%d dialogues are held", open)
	}
	part := d.dissector.Decode("tpdu", testenv.Hex(t, ucs2Part(0, 1, "0041"))).Parts[0]
	for part.Ref = range uint16(3 * maxParts) {
		d.joiner.add(part, "")
	}
	if held := len(d.joiner.tpdus.young) + len(d.joiner.tpdus.old); held < maxParts || held > 2*maxParts+2 {
		t.Errorf("%d parts are held", held)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{submit, "00" + submit, fmt.Sprintf(begin, 1), "010107914477000900000016" + submit, "0000  01 00", "09000305070242060242080100"} {
		f.Add([]byte(seed))
		b, _ := parseHex(seed)
		f.Add(b)
	}
	f.Fuzz(func(t *testing.T, b []byte) {
		var out bytes.Buffer
		d := New(&out, Options{Format: Format(len(b) % 3)})
		_ = d.Read(bytes.NewReader(b))
		d.Hex(hex.EncodeToString(b))
		_ = d.Close()
		if bytes.ContainsAny(out.Bytes(), "\x1b\r\x00") {
			t.Errorf("a control character in %q", out.Bytes())
		}
	})
}
