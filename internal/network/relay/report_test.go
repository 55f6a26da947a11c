package relay

import (
	"reflect"
	"testing"

	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
)

func TestErrorCarriesTheMAPErrorAndMSISDNAlert(t *testing.T) {
	want := Frame{Type: Error, Report: network.Report{
		Cause: network.AbsentSubscriber, MAPError: gsmmap.UnidentifiedSubscriber, MSISDNAlert: gsmmap.MustParseAddress("+447700900199"),
		Unsent: true,
	}}
	b, err := want.Append(nil)
	if err != nil {
		t.Fatal(err)
	}
	var got Frame
	if err := got.Parse(b); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	for size := headerSize; size < len(b); size++ {
		if b[1] = byte(size); got.Parse(b[:size]) == nil {
			t.Errorf("took %d of %d octets", size, len(b))
		}
	}
}
