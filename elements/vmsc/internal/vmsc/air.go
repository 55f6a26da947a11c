package vmsc

import (
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

// air carries RP messages as octets, in order and in no time. A message sent while
// another is handled waits its turn, so that no handler runs inside another.
type air struct {
	octets []byte
	queue  []transmission
}

type transmission struct {
	visitor    *visitor
	direction  tpdu.Direction
	start, end int // in octets
}

// transmit sends m between the MSC and the handset of s. The other side may have
// answered by the time it returns.
func (v *VMSC) transmit(s *visitor, m *rp.Message) error {
	a := &v.air
	start := len(a.octets)
	var err error
	a.octets, err = m.Append(a.octets)
	if err != nil {
		return err
	}
	a.queue = append(a.queue, transmission{s, m.Direction, start, len(a.octets)})
	if len(a.queue) > 1 {
		return nil
	}
	for i := 0; i < len(a.queue); i++ {
		t := a.queue[i]
		v.arrive(t, a.octets[t.start:t.end])
	}
	a.octets, a.queue = a.octets[:0], a.queue[:0]
	return nil
}

func (v *VMSC) arrive(t transmission, octets []byte) {
	if v.env.Trace != nil && (v.env.Untraced == nil || !v.env.Untraced()) {
		v.env.Trace(t.direction == tpdu.MT, t.visitor.name(), octets)
	}
	var m rp.Message
	switch err := m.Parse(octets); {
	case err != nil:
		v.log.Error("unreadable RP message", "subscriber", t.visitor.name(), "error", err)
	case t.visitor.radio == mobile.NoCoverage, t.visitor.radio == mobile.Silent && t.direction == tpdu.MT && m.Type == rp.Data: // lost
	case t.direction == tpdu.MT:
		t.visitor.handset.receive(&m)
	default:
		v.receive(t.visitor, &m)
	}
}

// respond sends RP-ACK, or RP-ERROR if there is a cause. A report that does not fit
// is left out, so that the outcome still arrives.
func (v *VMSC) respond(s *visitor, direction tpdu.Direction, ref uint8, cause rp.Cause, report []byte) {
	m := rp.Message{Type: rp.Ack, Direction: direction, MR: ref, Cause: cause, UserData: report}
	if cause != 0 {
		m.Type = rp.Error
	}
	if err := v.transmit(s, &m); err != nil && len(report) > 0 {
		v.log.Warn("the TPDU does not fit the RP message, and is left out", "subscriber", s.name(), "error", err)
		v.respond(s, direction, ref, cause, nil)
	}
}
