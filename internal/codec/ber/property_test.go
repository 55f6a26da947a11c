package ber

import (
	"bytes"
	"testing"

	"pgregory.net/rapid"

	"github.com/smslab/smslab/internal/test/property"
)

func TestNestedValuesReadTheSameInBothLengthForms(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		number, octets := rapid.Int64().Draw(t, "number"), property.Octets(0, 300).Draw(t, "octets")
		tags := rapid.SliceOfN(rapid.Uint32Max(maxTagNumber), 0, 8).Draw(t, "tags")
		var b []byte
		marks := make([]Mark, len(tags))
		for i, n := range tags {
			b, marks[i] = Open(b, NewTag(Context|Constructed, n))
		}
		b = Append(AppendInt(b, Integer, number), OctetString, octets)
		for i := range marks {
			b = Close(b, marks[len(marks)-1-i])
		}
		for _, form := range [][]byte{b, AppendIndefinite(nil, b)} {
			r := NewReader(form)
			for _, n := range tags {
				if !r.Next() || r.Tag() != NewTag(Context|Constructed, n) || r.More() {
					t.Fatalf("%x: got tag %v, %v; want number %d", form, r.Tag(), r.Err(), n)
				}
				r = r.Enter()
			}
			r.Next()
			got, err := r.Int()
			if err != nil || got != number || !r.Next() || !bytes.Equal(r.Bytes(), octets) || r.More() {
				t.Fatalf("%x: got %d and %x, %v", form, got, r.Bytes(), err)
			}
		}
	})
}
