package m3ua

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/smslab/smslab/internal/test/property"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func TestAnyDATAIsPaddedAndReadBack(t *testing.T) {
	var got Message // reused, as on an association
	property.Check(t, func(t *rapid.T) {
		m := Message{
			Type:            DATA,
			RoutingContexts: rapid.SliceOfN(rapid.Uint32(), 1, 3).Draw(t, "contexts"),
			ProtocolData:    rapid.Make[mtp3.Transfer]().Draw(t, "label"),
		}
		m.ProtocolData.Via, m.ProtocolData.Data = 0, property.Octets(1, 4000).Draw(t, "data")
		if rapid.Bool().Draw(t, "correlated") {
			m.CorrelationID = optional.Some(rapid.Uint32().Draw(t, "id"))
		}
		b, err := m.Append(nil)
		if err != nil || len(b)%4 != 0 || int(be.Uint32(b[4:])) != len(b) {
			t.Fatalf("written as %x, %v", b, err)
		}
		if err := got.Parse(b); err != nil || !reflect.DeepEqual(got, m) {
			t.Fatalf("got %+v, %v", got, err)
		}
	})
}
