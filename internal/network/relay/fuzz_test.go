package relay

import (
	"errors"
	"reflect"
	"testing"

	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/network"
)

func FuzzFrame(f *testing.F) {
	for _, frame := range []Frame{
		{Type: MTData, MT: network.MTData{SC: sc, MSISDN: msisdn, TPDU: []byte{4}, More: true}},
		{Type: MOData, MO: network.MOData{SC: sc, MSISDN: msisdn, TPDU: []byte{1}}},
		{Type: AlertSC, Alert: network.Alert{SC: sc, MSISDN: msisdn}},
		{Type: Ack},
		{Type: Error, Report: network.Report{Cause: 1, MAPError: 6, MSISDNAlert: msisdn}},
	} {
		b, _ := frame.Append(nil)
		f.Add(b)
	}
	f.Fuzz(func(t *testing.T, b []byte) {
		var frame, again Frame
		if err := frame.Parse(b); err != nil {
			if e, ok := errors.AsType[*wire.Error](err); !ok || e.Offset > len(b) {
				t.Errorf("the error has no place: %v", err)
			}
			return
		}
		out, err := frame.Append(nil)
		if err != nil || again.Parse(out) != nil || !reflect.DeepEqual(again, frame) {
			t.Errorf("%x reads as %+v, and after writing as %+v, %v", b, frame, again, err)
		}
	})
}
