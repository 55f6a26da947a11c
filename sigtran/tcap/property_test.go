package tcap

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/internal/test/property"
	"github.com/smslab/smslab/internal/test/testenv"
)

func TestAnyComponentsAreReadBack(t *testing.T) {
	base := parsed(t, testenv.Hex(t, "6514 4802abcd 490480000000 6c08 a10602010102012d"))
	component := rapid.Custom(func(t *rapid.T) Component {
		return Component{
			Type:      rapid.SampledFrom([]ComponentType{Invoke, ReturnResultLast, ReturnResultNotLast, ReturnError}).Draw(t, "type"),
			InvokeID:  rapid.Make[InvokeID]().Draw(t, "id"),
			Code:      base.Components[0].Code,
			Parameter: ber.Append(nil, ber.OctetString, property.Octets(0, 300).Draw(t, "parameter")),
		}
	})
	property.Check(t, func(t *rapid.T) {
		m := base
		m.Components = rapid.SliceOfN(component, 1, 6).Draw(t, "components")
		b, err := m.Append(nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, form := range [][]byte{b, ber.AppendIndefinite(nil, b)} {
			var got Message
			if err := got.Parse(form); err != nil || !reflect.DeepEqual(got, m) {
				t.Fatalf("%x reads as %+v, %v", form, got, err)
			}
		}
	})
}
