package rp

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/smslab/smslab/internal/test/property"
	"github.com/smslab/smslab/sms/tpdu"
)

func TestAnySubmitCrossesTheRelayLayer(t *testing.T) {
	address := rapid.Custom(func(t *rapid.T) (a tpdu.Address) {
		if err := a.UnmarshalText([]byte(rapid.StringMatching(`\+?[1-9][0-9]{0,19}`).Draw(t, "digits"))); err != nil {
			t.Fatal(err)
		}
		return a
	})
	property.Check(t, func(t *rapid.T) {
		submit := &tpdu.Submit{MR: rapid.Byte().Draw(t, "tp-mr"), DA: address.Draw(t, "tp-da")}
		submit.DCS, submit.UD = 0x04, property.Octets(1, 140).Draw(t, "tp-ud")
		submit.UDL = uint8(len(submit.UD))
		data, err := submit.Append(nil)
		if err != nil {
			t.Fatal(err)
		}
		var got Message
		m := Message{Direction: submit.Type().Direction(), MR: rapid.Byte().Draw(t, "rp-mr"), DA: address.Draw(t, "rp-da"), UserData: data}
		if b, err := m.Append(nil); err != nil || got.Parse(b) != nil || !reflect.DeepEqual(got, m) {
			t.Fatalf("%x reads as %+v, %v", b, got, err)
		}
		if inner, err := got.TPDU(); err != nil || !reflect.DeepEqual(inner, submit) {
			t.Fatalf("got %+v, %v; want %+v", inner, err, submit)
		}
	})
}
