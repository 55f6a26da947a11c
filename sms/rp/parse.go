package rp

import (
	"errors"
	"fmt"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/sms/tpdu"
)

// Parse reads b into m, which then aliases it. After an error m holds what was read
// so far, which includes MR if b has one: an RP-ERROR needs it.
func (m *Message) Parse(b []byte) error {
	*m = Message{}
	if len(b) == 0 {
		return errorAt("rp-mti", 0, wire.ErrTruncated)
	}
	m.Type, m.Direction = Type(b[0]>>1&3), tpdu.Direction(b[0]&1)
	if len(b) == 1 {
		return errorAt("rp-mr", 1, wire.ErrTruncated)
	}
	m.MR = b[1]
	switch {
	case m.Type == Data:
		return m.parseData(b)
	case m.Type == Ack:
		return m.parseOptional(b, 2)
	case m.Type == Error:
		return m.parseError(b)
	case m.Direction == tpdu.MT:
		return errorAt("rp-mti", 0, errors.New("7 is reserved"))
	}
	return nil
}

func (m *Message) parseData(b []byte) (err error) {
	at := 2
	if m.OA, at, err = address(b, at, "rp-oa"); err != nil {
		return err
	}
	if m.DA, at, err = address(b, at, "rp-da"); err != nil {
		return err
	}
	return m.parseUserData(b, at)
}

func (m *Message) parseError(b []byte) error {
	cause, next, err := element(b, 2, "rp-cause")
	if err != nil {
		return err
	}
	if len(cause) == 0 {
		return errorAt("rp-cause", 2, errors.New("it is empty"))
	}
	m.Cause = Cause(cause[0] & 0x7F)
	if len(cause) > 1 {
		m.Diagnostic = cause[1:2:2]
	}
	return m.parseOptional(b, next)
}

// parseOptional finds RP-User-Data among elements that a receiver ignores (TS 24.011
// 9.3). Those with the top bit set have one octet, the others a length (TS 24.007 11.2.4).
func (m *Message) parseOptional(b []byte, at int) error {
	for at < len(b) {
		switch {
		case b[at] == ieiUserData:
			return m.parseUserData(b, at+1)
		case b[at] >= 0x80 || at+1 == len(b):
			at++
		default:
			at += 2 + int(b[at+1])
		}
	}
	return nil
}

func (m *Message) parseUserData(b []byte, at int) (err error) {
	m.UserData, _, err = element(b, at, "rp-user-data")
	if len(m.UserData) > maxUserData {
		return errorAt("rp-user-data", at, userDataTooLong(len(m.UserData)))
	}
	return err
}

// element reads a length and a value, which is nil if it is empty.
func element(b []byte, at int, field string) (value []byte, next int, err error) {
	if at >= len(b) || at+1+int(b[at]) > len(b) {
		return nil, at, errorAt(field, at, wire.ErrTruncated)
	}
	if next = at + 1 + int(b[at]); b[at] > 0 {
		value = b[at+1 : next : next]
	}
	return value, next, nil
}

// address reads an RP address, whose length counts octets, the type's included.
func address(b []byte, at int, field string) (a tpdu.Address, next int, err error) {
	value, next, err := element(b, at, field)
	if value == nil {
		return a, next, err
	}
	digits, err := bcd.UnpackFilled(value[1:])
	if err != nil || digits.Len() > maxDigits {
		return a, next, errorAt(field, at, fmt.Errorf("more than %d digits", maxDigits))
	}
	return tpdu.Address{TON: tpdu.TON(value[0] >> 4 & 7), NPI: tpdu.NPI(value[0] & 15), Digits: digits}, next, nil
}

func errorAt(field string, offset int, err error) error {
	return &wire.Error{Layer: "rp", Field: field, Offset: offset, Err: err}
}

func userDataTooLong(n int) error {
	return fmt.Errorf("a TPDU of %d octets, but at most %d fit", n, maxUserData)
}
