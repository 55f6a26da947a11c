// Package wire holds the error that every codec reports.
package wire

import (
	"errors"
	"fmt"
)

// ErrTruncated reports input that ends inside a field.
var ErrTruncated = errors.New("the message ends too early")

// Error says where a message could not be read.
type Error struct {
	Layer  string // m3ua, sccp, tcap, map, rp, tpdu, ...
	Field  string // the standard's name, or a path of them
	Offset int    // in octets from the start of what the layer was given
	Err    error
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s: %s at offset %d: %v", e.Layer, e.Field, e.Offset, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }
