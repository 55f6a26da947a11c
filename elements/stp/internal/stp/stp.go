// Package stp is a signalling transfer point: it passes messages on by their point
// code (Q.704 2.3), and gives those for its own to an SCCP that relays on global title.
package stp

import (
	"log/slog"
	"time"

	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
)

// STP is one transfer point.
type STP struct {
	PointCode mtp3.PointCode
	Links     mtp3.Sender
	SCCP      func(*mtp3.Transfer)
	Now       func() time.Time
	Log       *slog.Logger

	Portability *Portability // optional
	HomeRouting *HomeRouting // optional

	loops loopDetector
	out   mtp3.Transfer
}

// Receive takes an MTP-TRANSFER indication.
func (s *STP) Receive(t *mtp3.Transfer) {
	if s.loops.isLooping(t, s.Now) {
		s.Log.Warn("discarded a message that keeps coming back: look for a loop in the routes of this STP and its neighbours",
			"opc", t.OPC, "dpc", t.DPC, "passes", maxPasses)
		return
	}
	if t.DPC == s.PointCode || s.HomeRouting.Bypasses(t) {
		s.SCCP(t)
		return
	}
	s.out = *t
	s.out.Via = 0 // the way that it came is not the way on
	if err := s.Links.Send(&s.out); err != nil {
		s.Log.Warn("cannot pass a message on", "opc", t.OPC, "dpc", t.DPC, "error", err)
	}
}

// Relay is the sccp.RelayFunction.
func (s *STP) Relay(m *sccp.Message, origin sccp.Origin, dpc mtp3.PointCode) mtp3.PointCode {
	if s.Portability != nil && !m.Type.IsService() {
		dpc = s.Portability.Relay(m, dpc)
	}
	if s.HomeRouting != nil {
		dpc = s.HomeRouting.Relay(m, origin.OPC, dpc)
	}
	return dpc
}
