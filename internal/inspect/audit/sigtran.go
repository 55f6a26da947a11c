package audit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
)

const maxITUPointCode = 1<<14 - 1

// party is an end of a message, as far as an STP leaves it alone.
type party struct {
	digits    bcd.Digits
	pointCode mtp3.PointCode // only where there are no digits
	ssn       sccp.SSN
}

func partyAt(a sccp.Address, label mtp3.PointCode) party {
	switch {
	case !a.GlobalTitle.Digits.IsZero():
		return party{digits: a.GlobalTitle.Digits, ssn: a.SSN}
	case a.PointCode != 0:
		label = a.PointCode
	}
	return party{pointCode: label, ssn: a.SSN}
}

func (p party) String() string {
	switch {
	case !p.digits.IsZero():
		return bcd.Signals(p.digits).String()
	case p.pointCode != 0:
		return fmt.Sprintf("pc%d", p.pointCode)
	}
	return ""
}

// servesSMS tells the subsystems that have short message operations.
func (p party) servesSMS() bool {
	return slices.Contains([]sccp.SSN{sccp.HLR, sccp.VLR, sccp.MSC, sccp.SGSN}, p.ssn)
}

func (j *judge) m3ua(m *message, stream optional.Number[uint16]) {
	var msg m3ua.Message
	err := msg.Parse(m.Data)
	switch {
	case !j.whole && isShort(err):
		j.giveUp(m, errCut)
		return
	case err != nil:
		j.malformed(m, m3uaWellFormed, err)
		return
	case msg.Type != m3ua.DATA:
		return
	case msg.ProtocolData.Data == nil:
		j.malformed(m, m3uaWellFormed, errors.New("DATA has no Protocol Data"))
		return
	}
	m.doubt = ""
	if m.hop == "" {
		m.hop = party{pointCode: msg.ProtocolData.OPC}.String()
	}
	if stream.Present && stream.Value == 0 {
		j.accuse(m, dataStream, "DATA came on stream 0")
	}
	j.transfer(m, &msg.ProtocolData)
}

var errCut = errors.New("the message is cut short: capture whole frames, with tcpdump -s 0")

// isShort tells an M3UA message that has fewer octets than its header says.
func isShort(err error) bool {
	at, ok := errors.AsType[*wire.Error](err)
	return ok && errors.Is(err, wire.ErrTruncated) && (at.Field == "header" || at.Field == "message-length")
}

func (j *judge) transfer(m *message, t *mtp3.Transfer) {
	if t.SI == mtp3.SCCP && dissect.IsConnectionless(t.Data) {
		j.sccp(m, t)
	}
}

func (j *judge) sccp(m *message, t *mtp3.Transfer) {
	msg := &sccp.Message{Variant: j.variant}
	err := msg.Parse(t.Data)
	foreign := !j.whole && j.variant == mtp3.ITU && hasNationalLayout(msg, t)
	if err != nil {
		if foreign {
			j.giveUp(m, fmt.Errorf("%w: if this is an ANSI network, use --variant ansi; in China or Japan, --variant china or japan", err))
			return
		}
		m.From, m.To = party{pointCode: t.OPC}.String(), party{pointCode: t.DPC}.String()
		j.malformed(m, sccpWellFormed, err)
		return
	}
	j.unitdata(m, t, msg, foreign)
}

// unitdata judges a connectionless message that was read. Its addresses may be foreign.
func (j *judge) unitdata(m *message, t *mtp3.Transfer, msg *sccp.Message, foreign bool) {
	m.doubt, m.addressed = "", true
	m.calling, m.called = partyAt(msg.Calling, t.OPC), partyAt(msg.Called, t.DPC)
	m.From, m.To = m.calling.String(), m.called.String()
	if msg.Type.IsService() { // an echo of what someone else sent
		return
	}
	if msg.Class > 1 {
		j.malformed(m, sccpWellFormed, fmt.Errorf("%v has protocol class %d", msg.Type, msg.Class))
		return
	}
	joined, err := j.segments.Add(t.OPC, t.DPC, msg)
	if err != nil {
		j.gaps++
	}
	if joined == nil || len(joined.Data) == 0 || joined.Called.SSN == dissect.ManagementSSN {
		return
	}
	if joined != msg {
		m.Layer, m.Data = dissect.TCAP, joined.Data
	}
	// In a lab these subsystems speak MAP. In someone's capture they may speak anything.
	expected := j.whole && m.called.servesSMS() && m.calling.servesSMS()
	if !expected && !dissect.IsTCAP(joined.Data) {
		return
	}
	j.tcap(m, joined.Data)
	if m.outcome < judged || m.dialogue == nil || !m.dialogue.isMAP() || foreign {
		return
	}
	if m.called.ssn == 0 {
		j.accuse(m, sccpSubsystem, "the called party address (%v) has no SSN", msg.Called)
	} else if m.calling.ssn == 0 {
		j.accuse(m, sccpSubsystem, "the calling party address (%v) has no SSN", msg.Calling)
	}
}

// hasNationalLayout tells a message whose addresses may be of ANSI, Japan or China, and
// so may have been misread.
func hasNationalLayout(m *sccp.Message, t *mtp3.Transfer) bool {
	return m.Called.National || m.Calling.National || t.OPC > maxITUPointCode || t.DPC > maxITUPointCode
}
