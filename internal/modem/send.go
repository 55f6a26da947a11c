package modem

import (
	"context"
	"slices"

	"github.com/smslab/smslab/sms/tpdu"
)

func (s *session) centre(ctx context.Context) (tpdu.Address, error) {
	if !s.sc.IsZero() {
		return s.sc, nil
	}
	i, err := s.handset.info(ctx)
	return i.sc, err
}

func (s *session) readCentre(ctx context.Context, _ args) error {
	sc, err := s.centre(ctx)
	if err == nil {
		s.reply("+CSCA: %s,%d", s.charset.quote(sc.String()), typeOf(sc))
	}
	return err
}

func (s *session) setCentre(_ context.Context, a args) error {
	sc, ok := s.charset.address(a, 0)
	if !ok {
		return errParameter
	}
	s.sc = sc
	return nil
}

// compose prompts for a message, and gives it to use once it has been entered.
func (s *session) compose(a args, st status, use func(context.Context, part) error) error {
	var build func(body []byte) (part, bool)
	if s.textMode() {
		address, ok := s.charset.address(a, 0)
		if !ok && a.text(0) != "" {
			return errText
		}
		build = func(body []byte) (part, bool) { return s.fromText(address, st, body) }
	} else {
		length, ok := a.number(0, required, maxTPDU)
		if !ok {
			return errPDU
		}
		build = func(body []byte) (part, bool) { return fromPDU(length, body) }
	}
	s.prompt = func(ctx context.Context, body []byte) (err error) {
		p, ok := build(body)
		p.status = st
		if _, err := p.parse(); !ok || err != nil {
			return s.invalid()
		}
		if p.sc.IsZero() {
			if p.sc, err = s.centre(ctx); err != nil {
				return err
			}
		}
		return use(ctx, p)
	}
	return nil
}

func (s *session) submit(ctx context.Context, name string, p part) error {
	switch i, err := s.handset.info(ctx); {
	case err != nil:
		return err
	case !i.on:
		return errNoNetwork
	case p.sc.IsZero():
		return errNoCentre
	}
	mr, err := s.handset.send(ctx, p)
	if err == nil {
		s.reply("%s: %d", name, mr)
	}
	return err
}

func (s *session) sendMessage(_ context.Context, a args) error {
	if a[0] == "" {
		return s.invalid()
	}
	return s.compose(a, unsent, func(ctx context.Context, p part) error { return s.submit(ctx, "+CMGS", p) })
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
	return s.compose(a, st, func(ctx context.Context, p part) error {
		index, err := s.handset.write(ctx, p)
		if err == nil {
			s.reply("+CMGW: %d", index)
		}
		return err
	})
}

func (s *session) sendStored(ctx context.Context, a args) error {
	p, err := s.find(ctx, a)
	if err != nil {
		return err
	}
	parsed, _ := p.parse()
	m, ok := parsed.(*tpdu.Submit)
	if !ok {
		return errNotAllowed
	}
	if a.text(1) != "" {
		m.DA, ok = s.charset.address(a, 1)
		if !ok {
			return s.invalid()
		}
	}
	p.tpdu, err = m.Append(nil)
	if err != nil || m.DA.Digits.IsZero() {
		return s.invalid()
	}
	if err := s.submit(ctx, "+CMSS", p); err != nil {
		return err
	}
	return s.handset.mark(ctx, p.index, sent)
}

// withValidity puts the first octet and TP-VP, as the terminal gave them, in an SMS-SUBMIT that has no TP-VP.
func withValidity(submit []byte, first byte, validity []byte) []byte {
	submit[0] = first
	return slices.Insert(submit, 6+(int(submit[2])+1)/2, validity...)
}
