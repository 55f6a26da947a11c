package modem

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/smslab/smslab/sms/tpdu"
)

func showTime(ts tpdu.Timestamp) string {
	t, _ := ts.Time()
	_, offset := t.Zone()
	return fmt.Sprintf(`"%s%+03d"`, t.Format(timeLayout), offset/quarter)
}

func showValidity(v tpdu.Validity) string {
	switch b := v.AppendOctets(nil); v.Format() {
	case tpdu.VPFRelative:
		return fmt.Sprint(b[0])
	case tpdu.VPFAbsolute:
		return showTime(tpdu.Timestamp(b))
	case tpdu.VPFEnhanced:
		return fmt.Sprintf(`"%X"`, b)
	default:
		return ""
	}
}

// view is where a message is shown, which decides its fields.
type view int

const (
	listed view = iota // +CMGL
	alone              // +CMGR
	routed             // +CMT and +CDS
)

// show gives what follows a response's name and index.
func (s *session) show(p part, v view) string {
	if !s.textMode() {
		if v == routed {
			return "," + p.pdu()
		}
		return fmt.Sprintf("%d,,%s", p.status, p.pdu())
	}
	var fields []string
	add := func(values ...any) {
		for _, value := range values {
			fields = append(fields, fmt.Sprint(value))
		}
	}
	if v != routed {
		add(strconv.Quote(statusNames[p.status]))
	}
	var u tpdu.UserData
	var address tpdu.Address
	var details []any
	switch parsed, _ := p.parse(); m := parsed.(type) {
	case *tpdu.Deliver:
		u, address, details = m.UserData, m.OA, []any{p.tpdu[0], uint8(m.PID), uint8(m.DCS)}
		add(s.charset.quote(address.String()), "", showTime(m.SCTS))
	case *tpdu.Submit:
		u, address, details = m.UserData, m.DA, []any{p.tpdu[0], uint8(m.PID), uint8(m.DCS), showValidity(m.VP)}
		add(s.charset.quote(address.String()), "")
		if v == listed {
			add("")
		}
	case *tpdu.StatusReport:
		add(p.tpdu[0], m.MR, s.charset.quote(m.RA.String()), typeOf(m.RA), showTime(m.SCTS), showTime(m.DT), uint8(m.ST))
		return strings.Join(fields, ",")
	case *tpdu.Command:
		add(p.tpdu[0], uint8(m.CT))
		if v != alone || s.value[showHeaders] == 0 {
			return strings.Join(fields, ",")
		}
		add(uint8(m.PID), m.MN, s.charset.quote(m.DA.String()), typeOf(m.DA), len(m.CD))
		return fmt.Sprintf("%s\r\n%X", strings.Join(fields, ","), m.CD)
	}
	data, length := fmt.Sprintf("%X", u.UD), len(u.UD)
	if !inHex(u) {
		data, length = s.charset.encode(u.Text()), int(u.UDL)
	}
	if s.value[showHeaders] == 1 {
		add(typeOf(address))
		if v != listed {
			add(details...)
			add(s.charset.quote(p.sc.String()), typeOf(p.sc))
		}
		add(length)
	}
	return strings.Join(fields, ",") + "\r\n" + data
}
