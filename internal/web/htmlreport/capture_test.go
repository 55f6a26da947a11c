package htmlreport

import (
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/smslab/smslab/internal/inspect/decode"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
)

// exchanged is a message from address 1 to address 2.
func exchanged(kind trace.Kind, operation, cause string, calling, called int, layers ...*field.Node) trace.Message {
	party := func(name string, ssn int) *field.Node { return field.NewGroup(name, field.Of("ssn", ssn)) }
	sccp := field.NewGroup("sccp", party("calling-party", calling), party("called-party", called))
	return trace.Message{From: "1", To: "2", Kind: kind, Operation: operation, Error: cause, Fields: field.NewGroup("", append(layers, sccp)...)}
}

func TestTheLanesOfACaptureHaveRoles(t *testing.T) {
	toCentre := field.NewGroup("map", field.NewGroup("sm-RP-DA", field.Of("serviceCentreAddressDA", "+1")))
	for _, c := range []struct {
		message trace.Message
		want    string
	}{
		{exchanged(trace.Invoke, "sendRoutingInfoForSM", "", 8, 6), "SMS-GMSC HLR"},
		{exchanged(trace.Result, "sendRoutingInfoForSM", "", 6, 8), "HLR SMS-GMSC"},
		{exchanged(trace.Invoke, "mt-ForwardSM", "", 8, 8), "SMS-GMSC MSC/VLR"},
		{exchanged(trace.Invoke, "mt-ForwardSM", "", 8, 149), "SMS-GMSC SGSN"},
		{exchanged(trace.Invoke, "forwardSM", "", 8, 8), "SMS-GMSC MSC/VLR"},
		{exchanged(trace.Invoke, "forwardSM", "", 8, 8, toCentre), "MSC/VLR SMS-IWMSC"},
		{exchanged(trace.Invoke, "sendRoutingInfoForSM", "", 147, 6), "gsmSCF HLR"},
		{exchanged(trace.Invoke, "initialDPSMS", "", 146, 146), "MSC/VLR gsmSCF"},
		{exchanged(trace.Invoke, "56", "", 7, 6), "VLR HLR"},
		{exchanged(trace.Abort, "", "", 200, 6), " HLR"},
		{exchanged(trace.SMPP, "deliver_sm_resp", "", 0, 0), "ESME SMSC"},
		{exchanged(trace.SMPP, "enquire_link", "", 0, 0), " "},
	} {
		titles := titlesOf([]trace.Message{c.message})
		if got := titles["1"] + " " + titles["2"]; got != c.want {
			t.Errorf("%s: got %q, want %q", c.message.Label(), got, c.want)
		}
	}
}

func sampleCapture() *Capture {
	c := new(Capture)
	for _, answer := range []trace.Message{
		exchanged(trace.Result, "sendRoutingInfoForSM", "", 6, 8),
		exchanged(trace.Error, "sendRoutingInfoForSM", "absentSubscriberSM", 6, 8),
		exchanged(trace.Error, "sendRoutingInfoForSM", "absentSubscriberSM", 6, 8),
		exchanged(trace.Reject, "sendRoutingInfoForSM", "<b>", 6, 8),
	} {
		answer.From, answer.To = answer.To, answer.From
		c.Add(&decode.Group{Messages: []trace.Message{exchanged(trace.Invoke, "sendRoutingInfoForSM", "", 8, 6), answer}})
	}
	c.Add(&decode.Group{Messages: []trace.Message{exchanged(trace.SMPP, "submit_sm", "", 0, 0), exchanged(trace.SMPP, "submit_sm_resp", "ESME_RTHROTTLED", 0, 0)}})
	c.Add(&decode.Group{Err: errors.New("cut short")})
	return c
}

func TestACaptureIsSummedUpByOperationAndError(t *testing.T) {
	c := sampleCapture()
	write := func(w io.Writer) error { return c.Write(w, "x.pcap", nil) }
	_, p := read(t, write)
	const want = "[{sendRoutingInfoForSM 4 1 3 [{absentSubscriberSM 2} {reject <b> 1}] map[]} " +
		"{submit_sm 1 0 1 [{ESME_RTHROTTLED 1}] map[]} {(no operation) 0 0 1 [{unreadable 1}] map[]}]"
	if got := fmt.Sprint(p.Operations); got != want {
		t.Errorf("got %s", got)
	}
	for _, m := range numbered(maxNames + 50) {
		c.Add(&decode.Group{Messages: []trace.Message{m}})
	}
	_, p = read(t, write)
	if first := p.Operations[0]; len(p.Operations) != maxNames+1 || first.Name != otherNames || first.Requests != 53 {
		t.Errorf("%d operations, the first %+v", len(p.Operations), first)
	}
}
