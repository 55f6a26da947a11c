package tcap

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/codec/ber"
)

var errIDSize = errors.New("a transaction id has 1 to 4 octets")

// TransactionID is 1 to 4 octets, whose number is part of its identity. It is
// comparable, and its text is hex. The zero value is none.
type TransactionID struct {
	value uint32
	size  uint8
}

// NewTransactionID returns the id with the given octets.
func NewTransactionID(b []byte) (TransactionID, error) {
	if len(b) < 1 || len(b) > 4 {
		return TransactionID{}, errIDSize
	}
	id := TransactionID{size: uint8(len(b))}
	for _, c := range b {
		id.value = id.value<<8 | uint32(c)
	}
	return id, nil
}

// IsZero tells whether id is none.
func (id TransactionID) IsZero() bool { return id.size == 0 }

func (id TransactionID) append(dst []byte, tag ber.Tag) []byte {
	v := id.value << (32 - 8*id.size)
	dst = append(dst, byte(tag), id.size, byte(v>>24), byte(v>>16), byte(v>>8), byte(v))
	return dst[:len(dst)-4+int(id.size)]
}

// String gives the octets in hex.
func (id TransactionID) String() string {
	return hex.EncodeToString(id.append(nil, 0)[2:])
}

// MarshalText gives the octets in hex.
func (id TransactionID) MarshalText() ([]byte, error) { return []byte(id.String()), nil }

// UnmarshalText reads hex; empty text is none.
func (id *TransactionID) UnmarshalText(text []byte) error {
	b, err := hex.DecodeString(string(text))
	if err != nil || len(b) > 4 {
		return fmt.Errorf("%q is not a transaction id: write 1 to 4 octets in hex", text)
	}
	*id, _ = NewTransactionID(b)
	return nil
}

// InvokeID names an invocation among those of one side of a dialogue.
type InvokeID int8

// Code is an operation or error code, local or global. It is comparable, and its
// text is a number or a dotted identifier. The zero value is none.
type Code struct {
	global  OID
	local   int32
	isLocal bool
}

// LocalCode returns the local code n.
func LocalCode(n int32) Code { return Code{local: n, isLocal: true} }

// GlobalCode returns the global code o.
func GlobalCode(o OID) Code { return Code{global: o} }

// Local gives the number of a local code.
func (c Code) Local() (int32, bool) { return c.local, c.isLocal }

// Global gives the identifier of a global code.
func (c Code) Global() (OID, bool) { return c.global, c.global.size != 0 }

// IsZero tells whether c is none.
func (c Code) IsZero() bool { return !c.isLocal && c.global.size == 0 }

func (c *Code) append(dst []byte) []byte {
	if c.isLocal {
		return ber.AppendInt(dst, ber.Integer, int64(c.local))
	}
	return c.global.append(dst)
}

// String gives the number or the dotted identifier.
func (c Code) String() string {
	if c.isLocal {
		return strconv.Itoa(int(c.local))
	}
	return c.global.String()
}

// MarshalText gives the number or the dotted identifier.
func (c Code) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a number or a dotted identifier; empty text is none.
func (c *Code) UnmarshalText(text []byte) error {
	s := string(text)
	if s == "" || strings.Contains(s, ".") {
		*c = Code{}
		return c.global.UnmarshalText(text)
	}
	n, err := strconv.ParseInt(s, 10, 32)
	if err != nil {
		return fmt.Errorf("%q is not a code: write a number or a dotted object identifier", s)
	}
	*c = LocalCode(int32(n))
	return nil
}
