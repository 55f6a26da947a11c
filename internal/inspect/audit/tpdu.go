package audit

import (
	"bytes"
	"errors"
	"slices"

	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

const reservedMTI = 3

func (j *judge) rp(m *message) {
	var msg rp.Message
	err := msg.Parse(m.Data)
	if err != nil {
		j.malformed(m, rpWellFormed, err)
		return
	}
	m.outcome = judgedSMS
	if len(msg.UserData) > 0 {
		j.tpdu(m, msg.UserData, msg.Direction, dissect.CarrierOf(&msg))
	}
}

// tpdu returns what it judged, or nil if that could not be read.
func (j *judge) tpdu(m *message, b []byte, way tpdu.Direction, in tpdu.Carrier) tpdu.TPDU {
	m.outcome = judgedSMS
	parsed, err := tpdu.Parse(b, way, in)
	if err == nil && b[0]&reservedMTI == reservedMTI { // which a handset reads as an SMS-DELIVER
		j.malformed(m, tpduType, errors.New("TP-MTI is 3, which is reserved"))
		return nil
	}
	if err != nil {
		j.malformed(m, ruleOf(err), err)
		return nil
	}
	switch t := parsed.(type) {
	case *tpdu.Deliver:
		j.lastField(m, b, t.UserData)
		j.timeStamp(m, "TP-SCTS", t.SCTS)
	case *tpdu.Submit:
		j.lastField(m, b, t.UserData)
		if t.VP.Format() == tpdu.VPFAbsolute {
			j.timeStamp(m, "TP-VP", tpdu.Timestamp(t.VP.AppendOctets(nil)))
		}
	case *tpdu.StatusReport:
		j.timeStamp(m, "TP-SCTS", t.SCTS)
		j.timeStamp(m, "TP-DT", t.DT)
		if t.ST.Effective() != t.ST {
			j.accuse(m, statusValue, "TP-ST is %#02x", uint8(t.ST))
		}
		j.userData(m, t.UserData)
	case *tpdu.DeliverReport:
		j.failureCause(m, b, t.FCS)
		j.userData(m, t.UserData)
	case *tpdu.SubmitReport:
		j.failureCause(m, b, t.FCS)
		if len(b) > 2 { // in GSM phase 2 it ends after TP-FCS
			j.timeStamp(m, "TP-SCTS", t.SCTS)
		}
		j.userData(m, t.UserData)
	}
	return parsed
}

// ruleOf tells which rule a TPDU that cannot be read breaks.
func ruleOf(err error) Rule {
	at, ok := errors.AsType[*wire.Error](err)
	truncated := errors.Is(err, wire.ErrTruncated)
	switch {
	case !ok:
	case at.Field == "tp-mti" && !truncated:
		return tpduType
	case at.Field == "tp-udl" && !truncated, at.Field == "tp-ud" && truncated:
		return dataLength
	case at.Field == "tp-ud":
		return dataHeader
	}
	return tpduWellFormed
}

func (j *judge) timeStamp(m *message, field string, ts tpdu.Timestamp) {
	const zoneSign = 0x08
	digits := ts
	digits[6] &^= zoneSign
	_, isDate := ts.Time()
	if !isDate || slices.ContainsFunc(digits[:], func(b byte) bool { return b&15 > 9 || b>>4 > 9 }) {
		j.accuse(m, timeStamp, "%s has the octets %x, which are not a date and time", field, ts[:])
	}
}

// failureCause looks at the octet itself, because the codec reads 0 as unspecified.
func (j *judge) failureCause(m *message, report []byte, read tpdu.FailureCause) {
	if read == 0 {
		return
	}
	defined := [][2]byte{{0x80, 0x82}, {0x8f, 0x91}, {0x9f, 0xa1}, {0xaf, 0xb0}, {0xc0, 0xc7}, {0xd0, 0xd5}, {0xe0, 0xff}}
	cause := report[1]
	if !slices.ContainsFunc(defined, func(r [2]byte) bool { return cause >= r[0] && cause <= r[1] }) {
		j.accuse(m, failureCause, "TP-FCS is %#02x", cause)
	}
}

// lastField judges the user data with which a TPDU must end.
func (j *judge) lastField(m *message, b []byte, u tpdu.UserData) {
	if bytes.HasSuffix(b, append([]byte{u.UDL}, u.UD...)) {
		m.doubt = "" // so exact a fit is no chance
	} else {
		j.accuse(m, dataLength, "TP-UDL is %d, which stands for %d octets, but more follow", u.UDL, len(u.UD))
	}
	j.userData(m, u)
}

func (j *judge) userData(m *message, u tpdu.UserData) {
	h := u.Header()
	septets := u.IsText() && u.DCS.Alphabet() == alphabet.GSM7
	if len(h) > 0 && septets && (1+len(h))*8 > int(u.UDL)*7 {
		j.accuse(m, dataHeader, "the header has %d octets, and TP-UDL is only %d septets", 1+len(h), u.UDL)
	}
	j.header(m, h)
}

func (j *judge) header(m *message, h tpdu.Header) {
	if !h.Valid() {
		j.accuse(m, dataHeader, "the last element of the header %x does not end where the header does", []byte(h))
	}
	for id, data := range h.Elements() {
		size := 3
		if id == tpdu.IEIConcat16 {
			size = 4
		} else if id != tpdu.IEIConcat8 {
			continue
		}
		if len(data) != size {
			j.accuse(m, concatenation, "element %#02x has %d octets, not %d", uint8(id), len(data), size)
		} else if total, seq := data[size-2], data[size-1]; seq == 0 || seq > total {
			j.accuse(m, concatenation, "it is part %d of %d", seq, total)
		}
	}
}
