package modem

import (
	"context"
	"fmt"
	"strings"
)

// imei is of the test range 00, with the end of the IMSI and a Luhn digit (TS 23.003 annex B).
func imei(_ *session, i info) string {
	padded := "000000000000" + i.imsi
	digits, sum := "00"+padded[len(padded)-12:], 0
	for at, c := range digits {
		d := int(c-'0') << (at % 2)
		sum += d/10 + d%10
	}
	return fmt.Sprint(digits, (10-sum%10)%10)
}

func (i info) inService() bool { return i.on && i.registered }

func signal(_ *session, i info) string {
	if i.on {
		return "+CSQ: 31,99"
	}
	return "+CSQ: 99,99"
}

func registration(name string) handler {
	return about(func(s *session, i info) string {
		switch n := s.value[name]; {
		case !i.inService():
			return fmt.Sprintf("%s: %d,0", name, n)
		case n == 2:
			return name + `: 2,1,"0001","0001"`
		default:
			return fmt.Sprintf("%s: %d,1", name, n)
		}
	})
}

func operator(s *session, i info) string {
	if !i.inService() {
		return "+COPS: 0"
	}
	name := manufacturer
	if s.operator == 2 {
		name = i.imsi[:min(5, len(i.imsi))]
	}
	return fmt.Sprintf("+COPS: 0,%d,%q", s.operator, name)
}

func (s *session) setOperator(_ context.Context, a args) error {
	style, ok := a.number(1, s.operator, 2)
	if !ok || a[0] != "0" && a[0] != "3" {
		return errSyntax
	}
	s.operator = style
	return nil
}

func functionality(_ *session, i info) string {
	if i.on {
		return "+CFUN: 1"
	}
	return "+CFUN: 0"
}

func (s *session) setFunctionality(ctx context.Context, a args) error {
	level, ok := a.number(0, 1, 4)
	reset, resetOK := a.number(1, 0, 1)
	if !ok || !resetOK || level == 2 || level == 3 {
		return errSyntax
	}
	if reset == 1 {
		if err := s.handset.power(ctx, false); err != nil {
			return err
		}
	}
	if i, err := s.handset.info(ctx); err != nil || i.on == (level == 1) {
		return err
	}
	return s.handset.power(ctx, level == 1)
}

func (s *session) readCharset(context.Context, args) error {
	s.reply("+CSCS: %q", charsetNames[s.charset])
	return nil
}

func (s *session) setCharset(_ context.Context, a args) error {
	i, ok := s.word(strings.Replace(strings.ToUpper(a[0]), "UTF8", "UTF-8", 1), charsetNames)
	if !ok {
		return errSyntax
	}
	s.charset = charset(i)
	return nil
}
