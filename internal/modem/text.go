package modem

import (
	"context"
	"strconv"
	"time"

	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	udhi       = 0x40
	timeLayout = "06/01/02,15:04:05"
	quarter    = 15 * 60 // seconds in a unit of time zone
)

// textParameters are the fields that text mode does not ask for with each message (3.3.2).
type textParameters struct {
	first, pid, dcs int
	validity        string
}

func (t textParameters) format() tpdu.VPF { return tpdu.VPF(t.first >> 3 & 3) }

func (t textParameters) validityOctets() ([]byte, bool) {
	switch t.format() {
	case tpdu.VPFRelative:
		n, ok := args{t.validity}.number(0, required, 255)
		return []byte{byte(n)}, ok
	case tpdu.VPFEnhanced:
		b, ok := unhex([]byte(t.validity))
		return b, ok && len(b) == 7
	case tpdu.VPFAbsolute:
		at, ok := parseTime(t.validity)
		return tpdu.AbsoluteValidity(at).AppendOctets(nil), ok
	default:
		return nil, true
	}
}

// parseTime reads a time string (3.1, <dt>).
func parseTime(text string) (time.Time, bool) {
	n := min(len(timeLayout), len(text))
	zone, zoneErr := strconv.Atoi(text[n:])
	at, err := time.ParseInLocation(timeLayout, text[:n], time.FixedZone("", zone*quarter))
	return at, err == nil && zoneErr == nil && max(zone, -zone) < 80
}

func (s *session) readParameters(context.Context, args) error {
	validity := s.text.validity
	if _, isTime := parseTime(validity); isTime || s.text.format() == tpdu.VPFEnhanced {
		validity = strconv.Quote(validity)
	} else if _, err := strconv.Atoi(validity); err != nil {
		validity = ""
	}
	s.reply("+CSMP: %d,%s,%d,%d", s.text.first, validity, s.text.pid, s.text.dcs)
	return nil
}

func (s *session) setParameters(_ context.Context, a args) error {
	t := s.text
	for i, field := range []*int{0: &t.first, 2: &t.pid, 3: &t.dcs} {
		if field == nil {
			continue
		}
		var ok bool
		*field, ok = a.number(i, *field, 255)
		if !ok {
			return errText
		}
	}
	if a.text(1) != "" {
		t.validity = a[1]
	}
	if _, ok := t.validityOctets(); !ok {
		return errText
	}
	s.text = t
	return nil
}

// inHex tells whether text mode gives user data as its octets (3.1, <data>).
func inHex(u tpdu.UserData) bool {
	return u.UDHI || u.DCS.Alphabet() != alphabet.GSM7 || u.DCS.Compressed()
}

func (s *session) userData(body []byte) (u tpdu.UserData, ok bool) {
	u = tpdu.UserData{UDHI: s.text.first&udhi != 0, DCS: tpdu.DCS(s.text.dcs)}
	if inHex(u) {
		u.UD, ok = unhex(body)
		length := len(u.UD)
		if u.DCS.Alphabet() == alphabet.GSM7 && !u.DCS.Compressed() {
			length = length * 8 / 7
		}
		u.UDL = uint8(length)
		return u, ok && length <= 160
	}
	text, ok := s.charset.decode(body)
	septets, err := alphabet.Charset{}.Encode(nil, text)
	if err == nil {
		u, err = tpdu.NewUserData(u.DCS, nil, septets)
	}
	return u, ok && err == nil
}

func (s *session) fromText(address tpdu.Address, st status, body []byte) (p part, ok bool) {
	u, ok := s.userData(body)
	if !ok {
		return p, false
	}
	if st < unsent {
		return s.text.deliver(address, u)
	}
	var err error
	m := tpdu.Submit{DA: address, PID: tpdu.PID(s.text.pid), UserData: u}
	p.tpdu, err = m.Append(nil)
	if err != nil {
		return p, false
	}
	validity, _ := s.text.validityOctets() // +CSMP has checked it
	p.tpdu = withValidity(p.tpdu, byte(s.text.first&^mtiBits|mtiSubmit), validity)
	return p, true
}

// deliver makes an SMS-DELIVER to store. It takes <fo> if that is of its type, and a time
// in <vp> for its time stamp (3.3.2).
func (t textParameters) deliver(from tpdu.Address, u tpdu.UserData) (part, bool) {
	at, ok := parseTime(t.validity)
	if !ok {
		at = time.Now()
	}
	m := tpdu.Deliver{NoMoreMessages: true, OA: from, PID: tpdu.PID(t.pid), SCTS: tpdu.NewTimestamp(at), UserData: u}
	b, err := m.Append(nil)
	if err == nil && t.first&mtiBits == mtiDeliver {
		b[0] = byte(t.first)
	}
	return part{tpdu: b}, err == nil
}

// commandBuilder reads <fo>,<ct>,<pid>,<mn>,<da>,<toda>. The command data is entered in hex (3.5.5).
func (s *session) commandBuilder(a args) (builder, error) {
	var first, ct, pid, mn byte = mtiCommand, 0, 0, 0
	for i, field := range []*byte{&first, &ct, &pid, &mn} {
		n, ok := a.number(i, int(*field), 255)
		if !ok {
			return nil, errText
		}
		*field = byte(n)
	}
	to, ok := s.charset.address(a, 4)
	if !ok && a.text(4) != "" || first&mtiBits != mtiCommand {
		return nil, errText
	}
	return func(body []byte) (part, bool) {
		data, ok := unhex(body)
		m := tpdu.Command{PID: tpdu.PID(pid), CT: tpdu.CommandType(ct), MN: mn, DA: to, CD: data}
		b, err := m.Append(nil)
		if !ok || err != nil {
			return part{}, false
		}
		b[0] = first
		return part{status: unsent, tpdu: b}, true
	}, nil
}
