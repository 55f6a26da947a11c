package sccp

import (
	"fmt"
	"time"

	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sched"
)

// managementSSN is the subsystem of SCCP management itself (Q.713 3.4.2.2).
const managementSSN SSN = 1

// The format identifiers of Q.713 5.1.1.
const (
	ssa = 1 // subsystem allowed
	ssp = 2 // subsystem prohibited
	sst = 3 // subsystem status test
)

const (
	// T(stat.info) grows from the first to the last of these (Q.714 annex C.4).
	firstTestPause = 5 * time.Second
	lastTestPause  = 20 * time.Minute
	maxProhibited  = 1024
)

type subsystem struct {
	pointCode mtp3.PointCode
	ssn       SSN
}

// statusTest asks after a prohibited subsystem until it is allowed (Q.714 5.3.4.2).
type statusTest struct {
	layer    *Layer
	affected subsystem
	pause    time.Duration
	timer    sched.Timer
}

func (t *statusTest) Expire() {
	l := t.layer
	l.manage(sst, t.affected, Origin{OPC: t.affected.pointCode, DPC: l.cfg.PointCode, NI: l.cfg.NI})
	t.pause = min(2*t.pause, lastTestPause)
	l.loop.Start(&t.timer, t.pause, t)
}

// management is the user of managementSSN.
type management struct{ *Layer }

func (management) Notice(*Notice) {}

func (m management) Unitdata(u *Unitdata) {
	b, size := u.Data, 5
	if m.cfg.Variant == mtp3.ANSI {
		size++
	}
	if len(b) < size {
		m.cfg.Log.Warn("discarded an SCCP management message that is too short", "opc", u.Origin.OPC, "octets", len(b))
		return
	}
	affected := subsystem{mtp3.PointCode(b[2]) | mtp3.PointCode(b[3]&0x3F)<<8, SSN(b[1])}
	if m.cfg.Variant == mtp3.ANSI {
		affected.pointCode = mtp3.PointCode(b[2]) | mtp3.PointCode(b[3])<<8 | mtp3.PointCode(b[4])<<16
	}
	switch {
	case b[0] == sst && m.users[affected.ssn] != nil: // for any other there is no answer (Q.714 5.3.4.3)
		m.manage(ssa, affected, u.Origin)
	case b[0] == ssp && affected.ssn > managementSSN: // neither "unknown" nor SCCP itself can be prohibited
		m.prohibit(affected)
	case b[0] == ssa:
		m.allow(affected)
	}
}

// declareProhibited answers a message for a subsystem that is out of service or
// unequipped with SSP (Q.714 5.3.2.1), once however many segments it has. Routed on its
// title, one for an unequipped subsystem gets none: the sender may reach other nodes'
// subsystems of that number through this point.
func (l *Layer) declareProhibited(m *Message, origin Origin, cause ReturnCause) {
	due := cause == SubsystemFailure || cause == UnequippedUser && m.Called.RouteOnSSN
	if due && m.Called.SSN != 0 && !m.Type.IsService() && (!m.Segmentation.Present || m.Segmentation.First) {
		l.manage(ssp, subsystem{origin.DPC, m.Called.SSN}, origin)
	}
}

// manage sends a management message back to an origin.
func (l *Layer) manage(format byte, affected subsystem, to Origin) {
	ansi, pc := l.cfg.Variant == mtp3.ANSI, affected.pointCode
	data := []byte{format, byte(affected.ssn), byte(pc), byte(pc >> 8)}
	if ansi {
		data = append(data, byte(pc>>16))
	}
	at := func(pc mtp3.PointCode) Address {
		return Address{RouteOnSSN: true, National: ansi, PointCode: pc, SSN: managementSSN}
	}
	const multiplicityUnknown = 0
	if err := l.Send(&Unitdata{Called: at(to.OPC), Calling: at(to.DPC), Data: append(data, multiplicityUnknown), Origin: to}); err != nil {
		l.cfg.Log.Warn("cannot send an SCCP management message", "dpc", to.OPC, "error", err)
	}
}

func (l *Layer) prohibit(s subsystem) {
	if l.prohibited[s] != nil || len(l.prohibited) == maxProhibited || s.pointCode == l.cfg.PointCode {
		return
	}
	l.cfg.Log.Warn("a subsystem is prohibited", "point_code", s.pointCode, "ssn", s.ssn)
	test := &statusTest{layer: l, affected: s, pause: firstTestPause}
	l.prohibited[s] = test
	l.loop.Start(&test.timer, test.pause, test)
}

func (l *Layer) allow(s subsystem) {
	if test := l.prohibited[s]; test != nil {
		test.timer.Stop()
		delete(l.prohibited, s)
	}
}

// Resume takes an MTP-RESUME indication: a point that is back has all its subsystems (Q.714 5.2.3).
func (l *Layer) Resume(pc mtp3.PointCode) {
	for s := range l.prohibited {
		if s.pointCode == pc {
			l.allow(s)
		}
	}
}

// checkAllowed refuses a message for a subsystem that its point has declared prohibited.
func (l *Layer) checkAllowed(called *Address, dpc mtp3.PointCode) *Error {
	if len(l.prohibited) > 0 && l.prohibited[subsystem{dpc, called.SSN}] != nil {
		return &Error{*called, SubsystemFailure, fmt.Errorf("point code %v has declared subsystem %d prohibited (SSP), and not yet allowed it again", dpc, called.SSN)}
	}
	return nil
}
