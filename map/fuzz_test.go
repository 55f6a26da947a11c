package gsmmap

import (
	"reflect"
	"testing"
)

func FuzzDialoguePDU(f *testing.F) {
	for _, pdu := range dialoguePDUSamples() {
		b, _ := pdu.Append(nil)
		f.Add(b)
	}
	f.Fuzz(func(t *testing.T, b []byte) {
		var pdu, again DialoguePDU
		if pdu.Parse(b) != nil {
			return
		}
		if out, err := pdu.Append(nil); err == nil && (again.Parse(out) != nil || !reflect.DeepEqual(again, pdu)) {
			t.Errorf("%x reads as %s, and after writing as %s", b, toJSON(t, pdu), toJSON(t, again))
		}
	})
}
