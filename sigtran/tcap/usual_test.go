package tcap

import (
	"bytes"
	"reflect"
	"testing"

	"github.com/smslab/smslab/internal/codec/ber"
)

func TestUsualPatternAgreesWithTheGeneralCodec(t *testing.T) {
	for _, p := range []DialoguePortion{request, response} {
		for _, p.ProtocolVersion = range []ProtocolVersion{0, Version1} {
			b := p.append(nil)
			if got := p.appendUsual(nil); !p.isUsual() || !bytes.Equal(got, b) || !new(DialoguePortion).readUsual(b[2:]) {
				t.Fatalf("got %x, want %x", got, b)
			}
			for i := 2; i < len(b); i++ {
				for c := range 256 {
					changed := bytes.Clone(b)
					changed[i] = byte(c)
					var usual, general DialoguePortion
					if r := ber.NewReader(changed); usual.readUsual(changed[2:]) && r.Next() {
						if err := general.read(&r); err != nil {
							t.Fatalf("%x: %v", changed, err)
						}
					}
					if !reflect.DeepEqual(usual, general) {
						t.Fatalf("%x: got %+v, want %+v", changed, usual, general)
					}
				}
			}
		}
	}
}
