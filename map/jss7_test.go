package gsmmap_test

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/testenv"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

// tape is an SCCP that records TCAP messages, and a user of one that does.
type tape struct {
	t        *testing.T
	user     sccp.User
	messages []tcap.Message
}

func (r *tape) Bind(_ sccp.SSN, user sccp.User) { r.user = user }
func (r *tape) Notice(*sccp.Notice)             {}
func (r *tape) Capacity(_, _ *sccp.Address) int { return 255 }
func (r *tape) Send(u *sccp.Unitdata) error     { r.Unitdata(u); return nil }

func (r *tape) Unitdata(u *sccp.Unitdata) {
	var m tcap.Message
	if err := m.Parse(bytes.Clone(u.Data)); err != nil {
		r.t.Error(err)
	}
	r.messages = append(r.messages, m)
}

// play delivers a recorded message, readdressed to our transaction.
func (r *tape) play(loop *sched.Loop, m tcap.Message) {
	if m.Type != tcap.Begin {
		m.DTID = r.messages[0].OTID
	}
	b, err := m.Append(nil)
	if err != nil {
		r.t.Fatal(err)
	}
	loop.Do(func() { r.user.Unitdata(&sccp.Unitdata{Called: toHLR.Called, Calling: toHLR.Called, Data: b}) })
}

func newTape(t *testing.T, cfg gsmmap.Config) (*tape, *sched.Loop, *gsmmap.Provider) {
	r, loop := &tape{t: t}, sched.New()
	t.Cleanup(loop.Close)
	cfg.Address = toHLR.Called
	return r, loop, gsmmap.NewProvider(loop, tcap.New(loop, r, tcap.Config{}), cfg)
}

// jss7Flows returns the recorded dialogues. In each,
// the client's messages and the server's alternate.
func jss7Flows(t *testing.T) map[string][]tcap.Message {
	r, loop := &tape{t: t}, sched.New()
	defer loop.Close()
	reassembly := sccp.New(loop, sccp.Config{}, nil)
	for _, ssn := range []sccp.SSN{sccp.HLR, sccp.VLR, sccp.MSC} {
		reassembly.Bind(ssn, r)
	}
	flows := map[string][]tcap.Message{}
	for _, row := range testenv.Corpus[struct{ Flow, Hex string }](t, "jss7-wire.jsonl") {
		if row.Flow == "asp-handshake" {
			continue
		}
		var m m3ua.Message
		if err := m.Parse(testenv.Hex(t, row.Hex)); err != nil {
			t.Fatal(err)
		}
		loop.Do(func() { reassembly.Receive(&m.ProtocolData) })
		flows[row.Flow], r.messages = append(flows[row.Flow], r.messages...), nil
	}
	if len(flows) != 30 {
		t.Fatalf("%d flows", len(flows))
	}
	return flows
}

// sameContent compares all but the ids. A result's parameter that says nothing may be left out.
func sameContent(a, b tcap.Message) bool {
	return a.Type == b.Type && reflect.DeepEqual(a.Dialogue, b.Dialogue) &&
		slices.EqualFunc(a.Components, b.Components, func(x, y tcap.Component) bool {
			silent := x.Type == tcap.ReturnResultLast && len(x.Parameter) <= 2 && len(y.Parameter) <= 2
			return x.Type == y.Type && (silent || x.Code == y.Code && bytes.Equal(x.Parameter, y.Parameter))
		})
}

func serve[Arg, Res any](p *gsmmap.Provider, op gsmmap.Op[Arg, Res]) {
	gsmmap.Handle(p, op, func(gsmmap.Call[Res], *Arg) {})
}

func TestWeAnswerAsJSS7Does(t *testing.T) {
	for name, flow := range jss7Flows(t) {
		t.Run(name, func(t *testing.T) {
			answer := flow[len(flow)-1].Components
			r, loop, p := newTape(t, gsmmap.Config{Incoming: func(call gsmmap.Invocation, _ gsmmap.Parameter) {
				parse := func(into gsmmap.Parameter, c tcap.Component) {
					if err := into.Parse(c.Parameter, call.Version()); err != nil {
						t.Error(err)
					}
				}
				if len(flow) == 1 {
					call.Reply(&gsmmap.Empty{})
					return
				}
				if inform := new(gsmmap.InformServiceCentreArg); len(answer) == 2 {
					parse(inform, answer[1])
					call.Inform(inform)
				}
				if code, _ := answer[0].Code.Local(); answer[0].Type == tcap.ReturnError {
					failure := gsmmap.ErrorCode(code).NewParameter()
					parse(failure, answer[0])
					call.Error(failure)
					return
				}
				result := call.Operation().NewResult()
				parse(result, answer[0])
				call.Reply(result)
			}})
			serve(p, gsmmap.SendRoutingInfoForSM)
			serve(p, gsmmap.MOForwardSM)
			serve(p, gsmmap.MTForwardSM)
			serve(p, gsmmap.ReportSMDeliveryStatus)
			serve(p, gsmmap.ReadyForSM)
			serve(p, gsmmap.AlertServiceCentre)
			if len(flow) == 1 {
				if r.play(loop, flow[0]); len(r.messages) > 0 {
					t.Errorf("answered an unconfirmed operation with %+v", r.messages)
				}
				return
			}
			// jSS7 adds a MAP-REFUSE that gives no reason, and repeats a version that
			// it lacks where 5.2.1 has the initiator go on in a lower one.
			if refusal := &flow[1].Dialogue; refusal.Result == tcap.RejectPermanent {
				if refusal.UserInformation = nil; name == "refused-ac-gateway-v4" {
					refusal.Context = gateway
				}
			}
			for i := 0; i < len(flow); i += 2 {
				r.play(loop, flow[i])
				if len(r.messages) != i/2+1 || !sameContent(r.messages[i/2], flow[i+1]) {
					t.Fatalf("sent %+v\nwant %+v", r.messages[i/2:], flow[i+1])
				}
			}
		})
	}
}

func TestWeAskAsJSS7Does(t *testing.T) {
	operations := map[string]*gsmmap.Operation{
		"sri": gsmmap.SendRoutingInfoForSM.Operation, "mt": gsmmap.MTForwardSM.Operation, "mo": gsmmap.MOForwardSM.Operation,
		"report": gsmmap.ReportSMDeliveryStatus.Operation, "alert": gsmmap.AlertServiceCentre.Operation, "ready": gsmmap.ReadyForSM.Operation,
	}
	failures := map[string]error{"absent": gsmmap.AbsentSubscriberSM, "unknown": gsmmap.UnknownSubscriber}
	for name, flow := range jss7Flows(t) {
		words := strings.Split(name, "-")
		if words[0] == "refused" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			cfg := gsmmap.Config{MaxVersion: gsmmap.Version(name[strings.Index(name, "-v")+2] - '0'), Handshake: gsmmap.HandshakeNever}
			invoke := flow[0].Components
			if len(invoke) == 0 {
				cfg.Handshake, invoke = gsmmap.HandshakeAlways, flow[2].Components
			}
			r, loop, p := newTape(t, cfg)
			op := operations[words[0]]
			arg := op.NewArg()
			if err := arg.Parse(invoke[0].Parameter, cfg.MaxVersion); err != nil {
				t.Fatal(err)
			}
			got := errors.New("no answer")
			loop.Do(func() { p.Invoke(op, toHLR, arg, func(_ gsmmap.Parameter, err error) { got = err }) })
			for i, m := range flow {
				if i%2 == 0 {
					if len(r.messages) != i/2+1 || !sameContent(r.messages[i/2], m) {
						t.Fatalf("sent %+v\nwant %+v", r.messages[i/2:], m)
					}
					continue
				}
				if len(m.Components) > 0 {
					m.Components[0].InvokeID = r.messages[i/2].Components[0].InvokeID
				}
				r.play(loop, m)
			}
			if want := failures[words[len(words)-1]]; !errors.Is(got, want) {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestWeUnderstandJSS7sRefusal(t *testing.T) {
	r, loop, p := newTape(t, gsmmap.Config{})
	var got error
	loop.Do(func() {
		gsmmap.Invoke(p, gsmmap.SendRoutingInfoForSM, toHLR, &request, func(a routingAnswer) { got = a.Err })
	})
	r.play(loop, jss7Flows(t)["refused-ac-gateway-v4"][1])
	refused, ok := errors.AsType[*gsmmap.RefusedError](got)
	if !ok || refused.Offered.Version != 4 || refused.Reason != optional.Some(gsmmap.NoReasonGiven) {
		t.Errorf("got %v", got)
	}
}
