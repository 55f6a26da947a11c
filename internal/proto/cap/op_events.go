package gsmcap

import (
	"fmt"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms/rp"
)

const maxEvents = 10

// RequestReportSMSEventArg arms and disarms detection points.
type RequestReportSMSEventArg struct {
	Events     []SMSEvent `json:"sMSEvents"`
	Extensions []byte     `json:"extensions,omitzero"`
}

// SMSEvent is a detection point and how to report it.
type SMSEvent struct {
	EventType   EventType   `json:"eventTypeSMS"`
	MonitorMode MonitorMode `json:"monitorMode"`
}

// Op implements Arg.
func (*RequestReportSMSEventArg) Op() OpCode { return RequestReportSMSEvent }

func checkEvents(n int) error {
	if n < 1 || n > maxEvents {
		return fmt.Errorf("there must be 1 to %d events", maxEvents)
	}
	return nil
}

// Parse implements Arg. It reuses m.Events.
func (m *RequestReportSMSEventArg) Parse(b []byte) error {
	*m = RequestReportSMSEventArg{Events: m.Events[:0]}
	r := newReader(b)
	r.only(ber.Sequence, "RequestReportSMSEventArg").Enter()
	outer := r.expect(ctxSeq+0, "sMSEvents").Enter()
	for r.Err == nil && r.In.More() && len(m.Events) <= maxEvents {
		list := r.expect(ber.Sequence, "SMSEvent").Enter()
		event := EventType(r.expect(ctx+0, "eventTypeSMS").Enumerated())
		m.Events = append(m.Events, SMSEvent{event, MonitorMode(r.expect(ctx+1, "monitorMode").Enumerated())})
		r.Leave(list)
	}
	r.as("sMSEvents").Leave(outer)
	r.OK(checkEvents(len(m.Events)))
	for r.Next() {
		if r.Tag == ctxSeq+10 {
			m.Extensions = r.In.Bytes()
		}
	}
	return r.Err
}

// Append implements Arg.
func (m *RequestReportSMSEventArg) Append(dst []byte) ([]byte, error) {
	w := writer{b: dst}
	w.check("sMSEvents", checkEvents(len(m.Events)))
	seq := w.open(ber.Sequence)
	list := w.open(ctxSeq + 0)
	for _, e := range m.Events {
		event := w.open(ber.Sequence)
		w.integer(ctx+0, int64(e.EventType))
		w.integer(ctx+1, int64(e.MonitorMode))
		w.close(event)
	}
	w.close(list)
	w.extensions(ctxSeq+10, m.Extensions)
	w.close(seq)
	return w.result(dst)
}

// EventReportSMSArg reports an event that was armed.
type EventReportSMSArg struct {
	EventType EventType `json:"eventTypeSMS"`
	// The failureCause of o-smsFailureSpecificInfo or of t-smsFailureSpecificInfo.
	MOCause optional.Number[MOCause]  `json:"mo-SMSCause,omitzero"`
	MTCause optional.Number[rp.Cause] `json:"mt-SMSCause,omitzero"`
	// MessageType is that of miscCallInfo.
	MessageType MessageType `json:"messageType"`
	Extensions  []byte      `json:"extensions,omitzero"`
}

// Op implements Arg.
func (*EventReportSMSArg) Op() OpCode { return EventReportSMS }

// Parse implements Arg.
func (m *EventReportSMSArg) Parse(b []byte) error {
	*m = EventReportSMSArg{}
	r := newReader(b)
	r.only(ber.Sequence, "EventReportSMSArg").Enter()
	m.EventType = EventType(r.expect(ctx+0, "eventTypeSMS").Enumerated())
	for r.Next() {
		switch r.Tag {
		case ctxSeq + 1:
			m.readSpecific(r.as("eventSpecificInformationSMS"))
		case ctxSeq + 2:
			outer := r.as("miscCallInfo").Enter()
			m.MessageType = MessageType(r.expect(ctx+0, "messageType").Enumerated())
			r.Leave(outer)
		case ctxSeq + 10:
			m.Extensions = r.In.Bytes()
		}
	}
	return r.Err
}

func (m *EventReportSMSArg) readSpecific(r *reader) {
	m.MOCause.Present, m.MTCause.Present = false, false
	outer := r.Enter()
	if r.Next(); r.Tag == ctxSeq+0 || r.Tag == ctxSeq+2 {
		originated := r.Tag == ctxSeq+0
		choice := r.Enter()
		switch r.as("failureCause").Next(); {
		case r.Tag != ctx+0:
		case originated:
			m.MOCause = optional.Some(MOCause(r.Enumerated()))
		default:
			m.MTCause = readOctet[rp.Cause](r)
		}
		r.Leave(choice)
	}
	r.Leave(outer)
}

// Append implements Arg.
func (m *EventReportSMSArg) Append(dst []byte) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.integer(ctx+0, int64(m.EventType))
	if m.MOCause.Present || m.MTCause.Present {
		choice := w.open(ctxSeq + 1)
		var info ber.Mark
		if m.MOCause.Present {
			info = w.open(ctxSeq + 0)
			w.integer(ctx+0, int64(m.MOCause.Value))
		} else {
			info = w.open(ctxSeq + 2)
			writeOctet(&w, ctx+0, m.MTCause)
		}
		w.close(info)
		w.close(choice)
	}
	if m.MessageType != Request {
		misc := w.open(ctxSeq + 2)
		w.integer(ctx+0, int64(m.MessageType))
		w.close(misc)
	}
	w.extensions(ctxSeq+10, m.Extensions)
	w.close(seq)
	return w.result(dst)
}
