package modem

import (
	"context"
	"slices"
	"time"

	"github.com/smslab/smslab/sms/tpdu"
)

func (s *session) smsc(ctx context.Context) (tpdu.Address, error) {
	if !s.sc.IsZero() {
		return s.sc, nil
	}
	i, err := s.handset.info(ctx)
	return i.sc, err
}

func (s *session) readSMSC(ctx context.Context, _ args) error {
	sc, err := s.smsc(ctx)
	if err == nil {
		s.reply("+CSCA: %s,%d", s.charset.quote(sc.String()), typeOf(sc))
	}
	return err
}

func (s *session) setSMSC(_ context.Context, a args) error {
	sc, ok := s.charset.address(a, 0)
	if !ok || sc.TON == tpdu.TONAlphanumeric {
		return errParameter
	}
	s.sc = sc
	return nil
}

// builder makes a message of what was entered at the prompt.
type builder func(body []byte) (part, bool)

// messageBuilder reads the values of +CMGS or +CMGW in the present mode.
func (s *session) messageBuilder(a args, st status) (builder, error) {
	if !s.textMode() {
		return pduBuilder(a, st)
	}
	address, ok := s.charset.address(a, 0)
	if !ok && a.text(0) != "" {
		return nil, errText
	}
	return func(body []byte) (part, bool) {
		p, ok := s.fromText(address, st, body)
		p.status = st
		return p, ok
	}, nil
}

func pduBuilder(a args, st status) (builder, error) {
	length, ok := a.number(0, required, maxTPDU)
	if !ok {
		return nil, errPDU
	}
	return func(body []byte) (part, bool) {
		p, ok := fromPDU(length, body)
		p.status = st
		return p, ok
	}, nil
}

// compose prompts for a message, and gives it to use once it has been entered.
func (s *session) compose(build builder, use func(context.Context, part) error) {
	s.prompt = func(ctx context.Context, body []byte) error {
		p, ok := build(body)
		_, err := p.parse()
		if !ok || err != nil {
			return s.invalid()
		}
		if p.sc.IsZero() {
			p.sc, err = s.smsc(ctx)
		}
		if err != nil {
			return err
		}
		return use(ctx, p)
	}
}

// linkWait is how long +CMMS=1 lasts after a message; 3.5.6 allows 1 to 5 s.
const linkWait = 5 * time.Second

func (s *session) closeIdleLink() {
	if s.value[moreToSend] == 1 && !s.linkCloses.IsZero() && time.Now().After(s.linkCloses) {
		s.value[moreToSend] = 0
	}
	if s.value[moreToSend] != 1 {
		s.linkCloses = time.Time{}
	}
}

func (s *session) submit(ctx context.Context, name string, p part) error {
	switch i, err := s.handset.info(ctx); {
	case err != nil:
		return err
	case !i.on:
		return errNoNetwork
	case p.sc.IsZero():
		return errNoSMSC
	}
	mr, err := s.handset.send(ctx, p)
	s.linkCloses = time.Now().Add(linkWait)
	s.pacer.pause(pauseAfterSending)
	if err == nil {
		s.reply("%s: %d", name, mr)
	}
	return err
}

func (s *session) sendMessage(_ context.Context, a args) error {
	if a[0] == "" {
		return s.invalid()
	}
	build, err := s.messageBuilder(a, unsent)
	if err != nil {
		return err
	}
	s.compose(build, func(ctx context.Context, p part) error { return s.submit(ctx, "+CMGS", p) })
	return nil
}

// sendCommand sends an SMS-COMMAND (3.5.5, 4.5).
func (s *session) sendCommand(_ context.Context, a args) error {
	build, err := pduBuilder(a, unsent)
	if s.textMode() {
		build, err = s.commandBuilder(a)
	}
	if err != nil {
		return err
	}
	s.compose(build, func(ctx context.Context, p part) error {
		if p.mti() != mtiCommand {
			return s.invalid()
		}
		return s.submit(ctx, "+CMGC", p)
	})
	return nil
}

func (s *session) writeMessage(_ context.Context, a args) error {
	at := 1
	if s.textMode() {
		at = 2
	}
	st, err := s.status(a, at, unsent, sent)
	if err != nil {
		return err
	}
	build, err := s.messageBuilder(a, st)
	if err != nil {
		return err
	}
	byType := func(body []byte) (part, bool) {
		p, ok := build(body)
		if a.text(at) == "" && p.mti() == mtiDeliver { // the default status may depend on the type (4.4)
			p.status = unread
		}
		return p, ok
	}
	s.compose(byType, func(ctx context.Context, p part) error {
		index, err := s.handset.write(ctx, p)
		if err == nil {
			s.reply("+CMGW: %d", index)
		}
		return err
	})
	return nil
}

func (s *session) sendStored(ctx context.Context, a args) error {
	p, err := s.find(ctx, s.memories[1], a)
	if err != nil {
		return err
	}
	switch parsed, _ := p.parse(); m := parsed.(type) {
	case *tpdu.Submit:
		p.tpdu, err = s.readdress(m, a)
	case *tpdu.Command: // it goes as it is stored (3.5.2)
	default:
		err = errNotAllowed
	}
	if err != nil {
		return err
	}
	if err := s.submit(ctx, "+CMSS", p); err != nil {
		return err
	}
	return s.handset.mark(ctx, p.index, sent)
}

// readdress codes m for the recipient that +CMSS names, or else for its own.
func (s *session) readdress(m *tpdu.Submit, a args) ([]byte, error) {
	ok := true
	if a.text(1) != "" {
		m.DA, ok = s.charset.address(a, 1)
	}
	b, err := m.Append(nil)
	if !ok || err != nil || m.DA.Digits.IsZero() {
		return nil, s.invalid()
	}
	return b, nil
}

// withValidity puts the first octet and TP-VP, as the terminal gave them, in an SMS-SUBMIT that has no TP-VP.
func withValidity(submit []byte, first byte, validity []byte) []byte {
	submit[0] = first
	return slices.Insert(submit, 6+(int(submit[2])+1)/2, validity...)
}
