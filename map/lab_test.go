package gsmmap_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/test/maptest"
	"github.com/smslab/smslab/internal/test/testenv"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

type (
	routingArg    = gsmmap.RoutingInfoForSMArg
	routingRes    = gsmmap.RoutingInfoForSMRes
	routingCall   = gsmmap.Call[routingRes]
	routingAnswer = gsmmap.Answer[routingRes]
)

var (
	hlrNumber  = gsmmap.MustParseAddress("+447700900001")
	gmscNumber = gsmmap.MustParseAddress("+447700900003")
	toHLR      = gsmmap.To(hlrNumber, sccp.HLR)
	request    = routingArg{MSISDN: gsmmap.MustParseAddress("+447700900102"), ServiceCentreAddress: gmscNumber}
	routing    = routingRes{IMSI: bcd.MustParse("001010000000102"), LocationInfo: gsmmap.LocationInfoWithLMSI{NetworkNodeNumber: hlrNumber}}
	waiting    = gsmmap.InformServiceCentreArg{MWStatus: &gsmmap.MWStatus{MNRF: true}}
	gateway    = gsmmap.SendRoutingInfoForSM.Context().OID()
)

// lab is a network with a record of its TCAP messages and of the answers to ask.
type lab struct {
	*maptest.Network
	t       *testing.T
	sent    []string
	answers []routingAnswer
	stacks  []*tcap.Provider
}

func newLab(t *testing.T) *lab {
	l := &lab{Network: maptest.New(t), t: t}
	l.Tap = func(transfer *mtp3.Transfer) bool {
		var s sccp.Message
		var m tcap.Message
		if s.Parse(transfer.Data) == nil && s.Type == sccp.UDT && m.Parse(s.Data) == nil {
			l.sent = append(l.sent, summary(&m))
		}
		return true
	}
	return l
}

func summary(m *tcap.Message) string {
	words := []string{m.Type.String()}
	if m.Dialogue.Result == tcap.RejectPermanent {
		words = append(words, "refuse", m.Dialogue.Context.String())
	}
	if pdu := new(gsmmap.DialoguePDU); pdu.Parse(m.Dialogue.UserInformation) == nil {
		words = append(words, pdu.String())
	}
	for _, c := range m.Components {
		words = append(words, c.Type.String(), c.Code.String())
		if c.Type == tcap.Reject {
			words = append(words, c.Problem.String())
		}
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func (l *lab) node(number gsmmap.Address, ssn sccp.SSN, cfg gsmmap.Config) *gsmmap.Provider {
	cfg.Address = sccp.E164(number.Digits, ssn)
	l.stacks = append(l.stacks, l.TCAP(number))
	return gsmmap.NewProvider(l.Loop, l.stacks[len(l.stacks)-1], cfg)
}

func (l *lab) gmsc() *gsmmap.Provider { return l.node(gmscNumber, sccp.MSC, gsmmap.Config{}) }

func (l *lab) hlr(handler func(routingCall, *routingArg)) *gsmmap.Provider {
	p := l.node(hlrNumber, sccp.HLR, gsmmap.Config{})
	gsmmap.Handle(p, gsmmap.SendRoutingInfoForSM, handler)
	return p
}

func answerAtOnce(call routingCall, _ *routingArg) { call.Result(&routing) }

// ask invokes sendRoutingInfoForSM and records a lasting copy of each answer.
func (l *lab) ask(p *gsmmap.Provider, to gsmmap.Destination, arg routingArg) {
	l.Do(func() {
		returned := false
		gsmmap.Invoke(p, gsmmap.SendRoutingInfoForSM, to, &arg, func(a routingAnswer) {
			if !returned {
				l.t.Error("the callback ran inside Invoke")
			}
			if a.Result != nil {
				a.Result = new(*a.Result)
			}
			if a.Inform != nil {
				a.Inform = new(*a.Inform)
			}
			l.answers = append(l.answers, a)
		})
		returned = true
	})
}

// answer returns the only answer, having checked that nothing is left to give another.
func (l *lab) answer() routingAnswer {
	l.t.Helper()
	l.wantIdle()
	if len(l.answers) != 1 {
		l.t.Fatalf("%d answers: %+v", len(l.answers), l.answers)
	}
	return l.answers[0]
}

func (l *lab) wantIdle() {
	l.t.Helper()
	l.Do(func() {
		if due, running := l.Loop.NextDue(); running {
			l.t.Errorf("a timer is due in %v", due)
		}
		for _, stack := range l.stacks {
			if n := stack.Dialogues(); n != 0 {
				l.t.Errorf("%d dialogues are open", n)
			}
		}
	})
}

func (l *lab) wantSent(want ...string) {
	l.t.Helper()
	if !slices.Equal(l.sent, want) {
		l.t.Errorf("sent %q\nwant %q", l.sent, want)
	}
}

// handPlayedHLR answers each Begin with script.
func (l *lab) handPlayedHLR(script func(d tcap.Dialogue)) {
	l.TCAP(hlrNumber).Bind(sccp.HLR, tcap.HandlerFunc(func(d tcap.Dialogue, in *tcap.Indication) {
		if in.Primitive == tcap.TCBegin {
			script(d)
		}
	}))
}

// handPlayedGMSC returns a dialogue towards the HLR that has not begun.
func (l *lab) handPlayedGMSC(context tcap.OID) (d tcap.Dialogue) {
	stack := l.TCAP(gmscNumber)
	stack.Bind(sccp.MSC, tcap.HandlerFunc(func(tcap.Dialogue, *tcap.Indication) {}))
	l.Do(func() {
		var err error
		d, err = stack.Open(sccp.E164(gmscNumber.Digits, sccp.MSC), toHLR.Called, context)
		l.check(err)
	})
	return d
}

func (l *lab) check(errs ...error) {
	l.t.Helper()
	for _, err := range errs {
		if err != nil {
			l.t.Error(err)
		}
	}
}

func (l *lab) bytes(parameter any) []byte {
	p, ok := parameter.(gsmmap.Parameter)
	if !ok {
		return testenv.Hex(l.t, fmt.Sprint(parameter))
	}
	b, err := p.Append(nil, gsmmap.V3)
	l.check(err)
	return b
}

// invoke queues an operation whose argument is a Parameter or hex.
func (l *lab) invoke(d tcap.Dialogue, code int32, arg any) error {
	_, err := d.Invoke(tcap.Request{Code: tcap.LocalCode(code), Parameter: l.bytes(arg)})
	return err
}
