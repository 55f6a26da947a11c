package gsmmap

import (
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/internal/codec/wire"
)

// ParseError says at which field and offset a message could not be read. It is the same
// type in every codec's package.
type ParseError = wire.Error

// The causes of a [ParseError] that lie in the encoding. Those that package tcap has too are the same values.
var (
	ErrTruncated = wire.ErrTruncated // the input ends inside a field
	ErrTag       = ber.ErrTag        // a malformed tag
	ErrLength    = ber.ErrLength     // a malformed length
	ErrDepth     = ber.ErrDepth      // values are nested too deeply
	ErrForm      = ber.ErrForm       // primitive where constructed is required, or the reverse
	ErrValue     = ber.ErrValue      // the contents do not suit the type
	ErrRange     = ber.ErrRange      // a number is too large
	ErrMissing   = ber.ErrMissing    // a mandatory field is missing
)
