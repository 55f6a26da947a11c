package ber

import (
	"bytes"
	"encoding/asn1"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/test/testenv"
)

// outline reads everything in r. With an error it also gives the offset.
func outline(r Reader) (string, int, error) {
	var parts []string
	for r.Next() {
		if !r.Tag().IsConstructed() {
			parts = append(parts, fmt.Sprintf("%d=%x", r.Tag().Number(), r.Bytes()))
			continue
		}
		inner, at, err := outline(r.Enter())
		if err != nil {
			return "", at, err
		}
		parts = append(parts, fmt.Sprintf("%d{%s}", r.Tag().Number(), inner))
	}
	return strings.Join(parts, " "), r.Offset(), r.Err()
}

func first(t *testing.T, hex string) *Reader {
	t.Helper()
	r := NewReader(testenv.Hex(t, hex))
	if !r.Next() {
		t.Fatalf("%s: %v", hex, r.Err())
	}
	return &r
}

func TestLengthAndTagForms(t *testing.T) {
	for hex, want := range map[string]string{
		"0401aa":                        "4=aa",
		"048101aa":                      "4=aa",
		"0489000000000000000001aa":      "4=aa",
		"3080 0000":                     "16{}",
		"3080 04020000 0000":            "16{4=0000}",
		"3080 3006 a180 0500 0000 0000": "16{16{1{5=}}}",
		"308109 a080 a180 0000 0000 00": "",
		"3080 a080 0000 8001ff 0000":    "16{0{} 0=ff}",
		"9f1f01aa":                      "31=aa",
		"bf8100 80 9f3200 0000":         "128{50=}",
	} {
		b := testenv.Hex(t, hex)
		got, _, err := outline(NewReader(b))
		if got != want || (err == nil) != (want != "") {
			t.Errorf("%s: got %q, %v; want %q", hex, got, err, want)
		}
		for n := 1; n < len(b); n++ {
			if _, _, err := outline(NewReader(b[:n])); !errors.Is(err, wire.ErrTruncated) {
				t.Errorf("%s cut to %d: %v", hex, n, err)
			}
		}
	}
}

func TestFaultsAndOffsets(t *testing.T) {
	for _, c := range []struct {
		hex string
		at  int
		err error
	}{
		{"0500 3004 0500 0401 aa", 6, wire.ErrTruncated},
		{"3004 0480 0000", 2, ErrLength},
		{"04ff", 0, ErrLength},
		{"0488ffffffffffffffff", 0, ErrLength},
		{"3002 0000", 2, ErrTag},
		{"2000", 0, ErrTag},
		{"3080 0001aa 0000", 0, ErrTag},
		{"9f800100", 0, ErrTag},
		{"9fffffffff7f00", 0, ErrTag},
	} {
		if _, at, err := outline(NewReader(testenv.Hex(t, c.hex))); at != c.at || !errors.Is(err, c.err) {
			t.Errorf("%s: %v at %d, want %v at %d", c.hex, err, at, c.err, c.at)
		}
	}
	if in := first(t, "04020500").Enter(); in.Next() || !errors.Is(in.Err(), ErrForm) {
		t.Errorf("entered a primitive value: %v", in.Err())
	}
}

func TestDepthBound(t *testing.T) {
	var definite []byte
	for depth := 1; depth <= maxDepth+1; depth++ {
		definite = Append(nil, Sequence, definite)
		indefinite := testenv.Hex(t, strings.Repeat("3080", depth)+strings.Repeat("0000", depth))
		for _, b := range [][]byte{definite, indefinite} {
			if _, _, err := outline(NewReader(b)); (depth > maxDepth) != errors.Is(err, ErrDepth) {
				t.Errorf("depth %d, %x: %v", depth, b[:2], err)
			}
		}
	}
}

func TestConstructedStrings(t *testing.T) {
	r := first(t, "2480 0401aa 2406 0400 0402bbcc 0401dd 0000")
	before := bytes.Clone(r.Raw())
	if got, err := r.Octets(); err != nil || fmt.Sprintf("%x", got) != "aabbccdd" {
		t.Errorf("got %x, %v", got, err)
	}
	if !bytes.Equal(r.Raw(), before) {
		t.Error("joining wrote to the input")
	}
	// The example of X.690 8.6.4.2.
	if got, n, err := first(t, "2380 0303000a3b 0305045f291cd0 0000").Bits(); err != nil || n != 44 || fmt.Sprintf("%x", got) != "0a3b5f291cd0" {
		t.Errorf("got %x, %d, %v", got, n, err)
	}
}

func TestBadContents(t *testing.T) {
	integer := func(r *Reader) error { _, err := r.Int(); return err }
	boolean := func(r *Reader) error { _, err := r.Bool(); return err }
	octets := func(r *Reader) error { _, err := r.Octets(); return err }
	bits := func(r *Reader) error { _, _, err := r.Bits(); return err }
	for _, c := range []struct {
		hex  string
		read func(*Reader) error
		want error
	}{
		{"0200", integer, ErrValue}, {"0209010000000000000000", integer, ErrRange}, {"2200", integer, ErrForm},
		{"0100", boolean, ErrValue}, {"2100", boolean, ErrForm}, {"010101", boolean, nil},
		{"050100", (*Reader).Null, ErrValue}, {"2500", (*Reader).Null, ErrForm},
		{"24020500", octets, ErrValue}, {"24020401", octets, wire.ErrTruncated},
		{"0300", bits, ErrValue}, {"030101", bits, ErrValue}, {"03020800", bits, ErrValue},
		{"2308 03020780 03020780", bits, ErrValue},
	} {
		if err := c.read(first(t, c.hex)); !errors.Is(err, c.want) {
			t.Errorf("%s: %v, want %v", c.hex, err, c.want)
		}
	}
}

func TestWriterAgreesWithDER(t *testing.T) {
	agree := func(got []byte, v any) {
		t.Helper()
		if want, err := asn1.Marshal(v); err != nil || !bytes.Equal(got, want) {
			t.Errorf("got %.20x, want %.20x (%v)", got, want, err)
		}
	}
	for shift := range 64 {
		for _, v := range []int64{1<<shift - 1, 1 << shift, -1 << shift, -1<<shift - 1} {
			b := AppendInt(nil, Integer, v)
			agree(b, v)
			if got, err := first(t, fmt.Sprintf("%x", b)).Int(); got != v || err != nil {
				t.Errorf("read %d as %d, %v", v, got, err)
			}
		}
	}
	for _, number := range []uint32{0, 30, 31, 127, 128, maxTagNumber} {
		for _, n := range []int{0, 127, 128, 255, 256, math.MaxUint16, math.MaxUint16 + 1} {
			contents := bytes.Repeat([]byte{1, 2, 3}, n)[:n]
			want := asn1.RawValue{Class: asn1.ClassContextSpecific, Tag: int(number), Bytes: contents}
			tag := NewTag(Context, number)
			agree(Append(nil, tag, contents), want)
			b, mark := Open([]byte{0xee}, tag)
			b = Close(append(b, contents...), mark)[1:]
			agree(b, want)
			if r := NewReader(b); !r.Next() || r.Tag() != tag || !bytes.Equal(r.Bytes(), contents) {
				t.Errorf("%v with %d octets: read %v, %v", tag, n, r.Tag(), r.Err())
			}
		}
	}
	agree(AppendBool(nil, Boolean, true), true)
	agree(AppendBool(nil, Boolean, false), false)
	agree(AppendNull(nil, Null), asn1.NullRawValue)
	agree(AppendBits(nil, BitString, []byte{0xff, 0xff}, 10), asn1.BitString{Bytes: []byte{0xff, 0xc0}, BitLength: 10})
	agree(AppendBits(nil, BitString, nil, 0), asn1.BitString{})
}

var sample = []byte("\x30\x80\x80\x03abc\xa1\x03\x02\x01\x07\x9f\x32\x81\x01x\x00\x00")

func count(r Reader) (n int) {
	for ; r.Next(); n++ {
		if r.Tag().IsConstructed() {
			n += count(r.Enter())
		}
	}
	return n
}

func TestNoAllocation(t *testing.T) {
	buf, long := make([]byte, 0, 512), make([]byte, 300)
	if n := testing.AllocsPerRun(10, func() {
		AppendIndefinite(buf, sample)
		b, mark := Open(buf, Sequence)
		Close(Append(AppendInt(b, Integer, int64(count(NewReader(sample)))), OctetString, long), mark)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func FuzzReader(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, b []byte) {
		want, at, err := outline(NewReader(b))
		if at > len(b) {
			t.Fatalf("offset %d of %d", at, len(b))
		}
		if got, _, _ := outline(NewReader(AppendIndefinite(nil, b))); err == nil && got != want {
			t.Fatalf("with indefinite lengths %s, want %s", got, want)
		}
		if got, _, _ := outline(NewReader(Definite(b))); err == nil && got != want {
			t.Fatalf("with the shortest lengths %s, want %s", got, want)
		}
		for r := NewReader(Shorten(b, true)); r.Next() || r.Err() != nil; {
			if r.Err() != nil {
				t.Fatalf("shortened, it still cannot be read: %v", r.Err())
			}
		}
		for r := Salvage(b); r.Next(); {
			_, _ = r.Octets()
			_, _, _ = r.Bits()
		}
	})
}

func BenchmarkReader(b *testing.B) {
	for b.Loop() {
		count(NewReader(sample))
	}
}
