package gsmmap_test

import (
	"errors"
	"testing"

	"github.com/smslab/smslab/internal/test/maptest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// routingRequest is the M3UA message with which a GMSC opens a sendRoutingInfoForSM.
func routingRequest(tb testing.TB) (wire []byte) {
	net := maptest.New(tb)
	net.Provider(hlrNumber, sccp.HLR)
	gmsc := net.Provider(gmscNumber, sccp.MSC)
	net.Tap = func(t *mtp3.Transfer) bool {
		var err error
		if wire, err = (&m3ua.Message{Type: m3ua.DATA, RoutingContexts: []uint32{101}, ProtocolData: *t}).Append(nil); err != nil {
			tb.Error(err)
		}
		return false
	}
	net.Do(func() { gsmmap.Invoke(gmsc, gsmmap.SendRoutingInfoForSM, toHLR, &request, func(routingAnswer) {}) })
	return wire
}

// layers are reused from message to message, as an element's are.
type layers struct {
	m3ua m3ua.Message
	sccp sccp.Message
	tcap tcap.Message
	arg  routingArg
}

func (l *layers) decode(wire []byte) error {
	if err := l.m3ua.Parse(wire); err != nil {
		return err
	}
	if err := l.sccp.Parse(l.m3ua.ProtocolData.Data); err != nil {
		return err
	}
	if err := l.tcap.Parse(l.sccp.Data); err != nil {
		return err
	}
	if len(l.tcap.Components) != 1 {
		return errors.New("not one component")
	}
	return l.arg.Parse(l.tcap.Components[0].Parameter, gsmmap.V3)
}

func TestDecodeDoesNotAllocate(t *testing.T) {
	wire, l := routingRequest(t), new(layers)
	var err error
	if n := testing.AllocsPerRun(100, func() { err = l.decode(wire) }); n != 0 || err != nil || l.arg.MSISDN != request.MSISDN {
		t.Errorf("got %+v, %v, with %v allocations", l.arg, err, n)
	}
}

// BenchmarkDecodeSRI reads M3UA, SCCP, TCAP and the argument of a sendRoutingInfoForSM.
func BenchmarkDecodeSRI(b *testing.B) {
	wire, l := routingRequest(b), new(layers)
	b.ReportAllocs()
	for b.Loop() {
		if err := l.decode(wire); err != nil {
			b.Fatal(err)
		}
	}
}
