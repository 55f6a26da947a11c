package firewall

import (
	"slices"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

const maxHops = 15

// refuse answers a stopped message in the name of the node that it was for.
func (f *Firewall) refuse(p *packet) {
	in, manner := &p.transfers[0], f.cfg.Policy.StopBy
	if p.tcap.Type == tcap.Continue { // the node would wait for its timer
		f.sendTCAP(*in, p.sccp.Called, p.sccp.Calling, &tcap.Message{Type: tcap.Abort, DTID: p.tcap.DTID, PAbortCause: tcap.ResourceLimitation})
	}
	back := mtp3.Transfer{OPC: in.DPC, DPC: in.OPC, SI: in.SI, NI: in.NI, SLS: in.SLS}
	switch {
	case manner == BySilence || p.tcap.OTID.IsZero() || f.claimsHome(p): // an answer to that global title would come back in
	case manner == ByReturn:
		f.sendBack(back, in)
	default:
		f.sendTCAP(back, p.sccp.Calling, p.sccp.Called, answerTo(&p.tcap, manner))
	}
}

// answerTo ends a dialogue. Only a short message can get a false success: any other result needs true content.
func answerTo(request *tcap.Message, manner Manner) *tcap.Message {
	end := &tcap.Message{Type: tcap.End, DTID: request.OTID}
	if request.Type == tcap.Begin && request.Dialogue.Type == tcap.AARQ {
		end.Dialogue = tcap.DialoguePortion{
			Type: tcap.AARE, ProtocolVersion: tcap.Version1, Context: request.Dialogue.Context, Result: tcap.Accepted, Diagnostic: tcap.UserNull,
		}
	}
	forwards := []tcap.Code{tcap.LocalCode(int32(gsmmap.MTForwardSM.Code)), tcap.LocalCode(int32(gsmmap.MOForwardSM.Code))}
	for _, c := range request.Components[:min(len(request.Components), maxAnswers)] {
		answer := tcap.Component{Type: tcap.ReturnError, InvokeID: c.InvokeID, Code: tcap.LocalCode(int32(gsmmap.UnexpectedDataValue))}
		if manner == BySuccess && slices.Contains(forwards, c.Code) {
			answer = tcap.Component{Type: tcap.ReturnResultLast, InvokeID: c.InvokeID}
		}
		if c.Type == tcap.Invoke {
			end.Components = append(end.Components, answer)
		}
	}
	return end
}

// maxAnswers fit one UDT.
const maxAnswers = 8

func (f *Firewall) sendTCAP(t mtp3.Transfer, called, calling sccp.Address, message *tcap.Message) {
	m := sccp.Message{Variant: f.cfg.Variant, Type: sccp.UDT, Class: 1, Called: called, Calling: calling}
	var err error
	m.Data, err = message.Append(nil)
	if err == nil {
		f.sendSCCP(t, &m)
	}
}

// sendBack returns the first segment of a message, if that asks for it (Q.714 4.2).
func (f *Firewall) sendBack(back mtp3.Transfer, first *mtp3.Transfer) {
	m := sccp.Message{Variant: f.cfg.Variant}
	if m.Parse(first.Data) != nil || !m.ReturnOnError {
		return
	}
	m.Type, m.ReturnCause, m.HopCounter = m.Type+1, new(sccp.NoTranslationForAddress), maxHops
	m.Called, m.Calling = m.Calling, m.Called
	f.sendSCCP(back, &m)
}

func (f *Firewall) sendSCCP(t mtp3.Transfer, m *sccp.Message) {
	var err error
	t.Data, err = m.Append(nil)
	if err != nil {
		f.log.Warn("cannot answer a stopped message", "error", err)
		return
	}
	f.send(&t)
}
