package tpdu

import "github.com/smslab/smslab/internal/codec/wire"

// ParseError says at which field and offset a message could not be read. It is the same
// type in every codec's package.
type ParseError = wire.Error

// ErrTruncated is the cause of a [ParseError] for input that ends inside a field.
var ErrTruncated = wire.ErrTruncated
