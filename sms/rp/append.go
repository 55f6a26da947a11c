package rp

import (
	"errors"
	"fmt"

	"github.com/smslab/smslab/sms/tpdu"
)

// Append appends the wire form of m. On an error it returns dst unchanged.
func (m *Message) Append(dst []byte) ([]byte, error) {
	if err := m.check(); err != nil {
		return dst, fmt.Errorf("rp: %v: %w", m.Type, err)
	}
	dst = append(dst, byte(m.Type)<<1|byte(m.Direction), m.MR)
	switch m.Type {
	case Data:
		dst = appendAddress(appendAddress(dst, m.OA), m.DA)
		return append(append(dst, byte(len(m.UserData))), m.UserData...), nil
	case Error:
		dst = append(append(dst, byte(1+len(m.Diagnostic)), byte(m.Cause)), m.Diagnostic...)
	case Ack, SMMA:
	}
	if m.Type != SMMA && len(m.UserData) > 0 {
		dst = append(append(dst, ieiUserData, byte(len(m.UserData))), m.UserData...)
	}
	return dst, nil
}

func (m *Message) check() error {
	switch {
	case m.Type > SMMA || m.Direction > tpdu.MT:
		return errors.New("no such type or direction")
	case m.Type == SMMA && m.Direction == tpdu.MT:
		return errors.New("only a handset sends it: use direction mo")
	case !fits(m.OA) || !fits(m.DA):
		return fmt.Errorf("an address has at most %d digits, type of number 7 and numbering plan 15", maxDigits)
	case m.Cause > 127:
		return fmt.Errorf("cause %d is above 127", m.Cause)
	case len(m.Diagnostic) > 1:
		return fmt.Errorf("the diagnostic has %d octets, but only one fits", len(m.Diagnostic))
	case len(m.UserData) > maxUserData:
		return userDataTooLong(len(m.UserData))
	}
	return nil
}

func fits(a tpdu.Address) bool { return a.Digits.Len() <= maxDigits && a.TON <= 7 && a.NPI <= 15 }

func appendAddress(dst []byte, a tpdu.Address) []byte {
	if a.IsZero() {
		return append(dst, 0)
	}
	dst = append(dst, byte(1+(a.Digits.Len()+1)/2), 0x80|byte(a.TON)<<4|byte(a.NPI))
	return a.Digits.AppendPacked(dst, 0xF)
}
