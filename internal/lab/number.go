package lab

import (
	"errors"
	"fmt"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/number"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/sms/tpdu"
)

// Number is an international E.164 number.
type Number struct{ bcd.Digits }

// UnmarshalText reads a number however it is written.
func (n *Number) UnmarshalText(text []byte) error { return n.read(string(text)) }

func (n *Number) read(text string) (err error) {
	n.Digits, err = number.International(text)
	if err != nil {
		return fmt.Errorf("%.80q is not an international number: %w; write it like +447700900101", text, err)
	}
	return nil
}

// IMSI identifies a SIM (TS 23.003 2.2).
type IMSI struct{ bcd.Digits }

// UnmarshalText reads an IMSI.
func (i *IMSI) UnmarshalText(text []byte) error { return i.read(string(text)) }

func (i *IMSI) read(text string) (err error) {
	i.Digits, err = number.IMSI(text)
	if err != nil {
		return fmt.Errorf("%.80q is not an IMSI: %w; write it like 001010000000101", text, err)
	}
	return nil
}

// Prefix is the first digits of an international number or an IMSI. An empty one matches all.
type Prefix struct{ bcd.Digits }

// UnmarshalText reads digits however they are written.
func (p *Prefix) UnmarshalText(text []byte) (err error) {
	p.Digits, err = number.Prefix(string(text))
	if err != nil {
		return fmt.Errorf("%.80q is not a prefix: %w; write it like 4477", text, err)
	}
	return nil
}

// Address reads an end of a message: a subscriber's name, a number or an alphanumeric name.
func (c *Config) Address(text string) (tpdu.Address, error) {
	if s := c.Subscribers[text]; s != nil {
		return tpdu.International(s.MSISDN.Digits), nil
	}
	if err := number.Damaged(text); err != nil {
		return tpdu.Address{}, err
	}
	return tpdu.ParseAddress(number.Dialled(text))
}

// Recipient is Address for the end that cannot be alphanumeric.
func (c *Config) Recipient(text string) (tpdu.Address, error) {
	a, err := c.Address(text)
	if err != nil || a.IsZero() || a.TON == tpdu.TONAlphanumeric {
		return a, fmt.Errorf("%w (or write a number like +447700900102)", c.UnknownSubscriber(text))
	}
	return a, nil
}

// UnknownSubscriber is the error for an id that FindSubscriber does not find.
func (c *Config) UnknownSubscriber(id string) error {
	if err := number.Damaged(id); err != nil {
		return err
	}
	unknown := suggest.Unknown("subscriber", id, c.SubscriberNames())
	_, err := c.AnyNumberOf(id)
	switch {
	case errors.Is(err, errNoNumber):
		return unknown
	case err == nil:
		return fmt.Errorf("unknown subscriber %.40q: the number becomes one when it is first used", id)
	case c.AnyNumber:
		return fmt.Errorf("unknown subscriber %.40q: %w", id, err)
	}
	return fmt.Errorf("%w; or %w", unknown, err)
}

// NumberOf is the number that a subscriber's or an element's name stands for, if it is one.
func (c *Config) NumberOf(name string) (string, bool) {
	if s := c.Subscribers[name]; s != nil {
		return "+" + s.MSISDN.String(), true
	}
	if e := c.Elements[name]; e != nil {
		return "+" + e.GT.String(), true
	}
	return "", false
}

// SameAddress takes for want a name, a number with or without its +, or a sender's text.
func (c *Config) SameAddress(want, got string) bool {
	own, named := c.NumberOf(want)
	got = strings.TrimPrefix(got, "+")
	return want == got || strings.TrimPrefix(number.Dialled(want), "+") == got || named && own == "+"+got
}
