package sms

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

func mustSplit(t *testing.T, text string, o Options) []tpdu.UserData {
	t.Helper()
	parts, err := SplitText(text, o)
	if err != nil {
		t.Fatal(err)
	}
	return parts
}

func TestPartSizes(t *testing.T) {
	n := strings.Repeat
	wide, binary := Options{WideRef: true}, Options{Alphabet: alphabet.EightBit}
	for _, c := range []struct {
		text string
		o    Options
		dcs  tpdu.DCS
		want []int // characters or octets in each part
	}{
		{"", Options{}, 0, []int{0}},
		{n("a", 160), Options{}, 0, []int{160}},
		{n("a", 161), Options{}, 0, []int{153, 8}},
		{n("a", 306), Options{}, 0, []int{153, 153}},
		{n("a", 161), wide, 0, []int{152, 9}},
		{n("€", 80), Options{Class: tpdu.Class0}, 0x10, []int{80}},
		{n("€", 81), Options{}, 0, []int{76, 5}},
		{n("a", 140), binary, 4, []int{140}},
		{n("a", 141), binary, 4, []int{134, 7}},
		{n("a", 141), Options{DCS: 0xF6, WideRef: true}, 0xF6, []int{133, 8}},
		{n("я", 70), Options{Class: tpdu.Class1}, 0x19, []int{70}},
		{n("я", 71), Options{}, 8, []int{67, 4}},
		{n("я", 71), wide, 8, []int{66, 5}},
		{n("😀", 36), Options{}, 8, []int{33, 3}},
		{"a", Options{Alphabet: alphabet.UCS2}, 8, []int{1}},
		{n("a", 153*MaxParts), Options{}, 0, slices.Repeat([]int{153}, MaxParts)},
	} {
		var got []int
		parts := mustSplit(t, c.text, c.o)
		for _, part := range parts {
			got = append(got, len([]rune(part.Text()))+len(part.Data()))
		}
		if !slices.Equal(got, c.want) || parts[0].DCS != c.dcs || parts[0].UDHI != (len(parts) > 1) {
			t.Errorf("%.3q with %+v: %v, first %+v; want %v", c.text, c.o, got, parts[0], c.want)
		}
	}
}

func TestSplitRefuses(t *testing.T) {
	long := strings.Repeat("😀", 99)
	filler := func(n int) tpdu.Header { return tpdu.Header{}.With(0x80, make([]byte, n)...) }
	for _, c := range []struct {
		text string
		o    Options
		want string
	}{
		{"aя", Options{Alphabet: alphabet.GSM7}, "character 2"},
		{"\xff", Options{}, "UTF-8"},
		{"a", Options{DCS: 0x20}, "compressed"},
		{strings.Repeat("a", 153*MaxParts+1), Options{}, "more than 255 parts"},
		{long, Options{Header: filler(130)}, "no room"},
		{long, Options{Header: filler(131)}, "no room"},
		{"", Options{Header: filler(200)}, "at most 140"},
		{long, Options{Header: tpdu.Header{0x80, 5}}, "does not end"},
		{long, Options{Header: tpdu.Header{0, 3, 1, 2, 1}}, "one part"},
	} {
		if _, err := SplitText(c.text, c.o); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	if _, err := SplitData([]byte{1}, Options{Alphabet: alphabet.UCS2}); err == nil {
		t.Error("data was accepted as UCS2")
	}
}

// randomMessage returns text or data of up to several parts, and those parts.
func randomMessage(t *testing.T, random *rand.Rand, ref uint16) (text string, data []byte, parts []tpdu.UserData) {
	t.Helper()
	o := Options{Ref: ref, WideRef: random.IntN(2) == 0, Class: tpdu.Class(random.IntN(5))}
	if random.IntN(2) == 0 {
		o.Header = o.Header.With(0x80, make([]byte, random.IntN(20))...)
	}
	pool := []rune([]string{"ab@\r ü", "a@€{\\", "я€😀𝄞\x00"}[random.IntN(3)])
	runes := make([]rune, random.IntN(500))
	for i := range runes {
		runes[i] = pool[random.IntN(len(pool))]
	}
	if text = string(runes); random.IntN(4) > 0 {
		return text, nil, mustSplit(t, text, o)
	}
	parts, err := SplitData([]byte(text), o)
	if err != nil {
		t.Fatal(err)
	}
	return "", []byte(text), parts
}

func TestEveryPartStandsAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 1000 {
		wantText, wantData, parts := randomMessage(t, random, 200)
		var text string
		var data []byte
		for i, part := range parts {
			var back tpdu.Submit
			b, err := (&tpdu.Submit{UserData: part}).Append(nil)
			if err != nil || back.Parse(b) != nil {
				t.Fatalf("round %d: %x, %v", round, b, err)
			}
			text, data = text+back.Text(), append(data, back.Data()...)
			c, _ := back.Header().Concat()
			if len(parts) > 1 && (c.Ref != 200 || int(c.Seq) != i+1 || int(c.Total) != len(parts)) {
				t.Fatalf("round %d: part %d of %d says %+v", round, i+1, len(parts), c)
			}
			if i < len(parts)-1 && len(back.UD) < 137 {
				t.Fatalf("round %d: part %d has only %d octets", round, i+1, len(back.UD))
			}
		}
		if text != wantText || !bytes.Equal(data, wantData) {
			t.Fatalf("round %d: got %q %x, want %q %x", round, text, data, wantText, wantData)
		}
	}
}

func Example() {
	parts, _ := SplitText(strings.Repeat("Grüße 😀 ", 10), Options{Ref: 7})
	var r Reassembler[string]
	for _, part := range slices.Backward(parts) {
		for _, m := range r.Add("+447700900101", part, time.Now()) {
			fmt.Printf("%d parts in %v: %.7s\n", m.Total, part.DCS.Alphabet(), m.Text)
		}
	}
	// Output: 2 parts in ucs2: Grüße 😀
}
