package tpdu

import (
	"fmt"
	"slices"

	"github.com/smslab/smslab/sms/alphabet"
)

const (
	maxOctets  = 140
	maxSeptets = 160
	// A report has more room than a message (TS 23.040 9.2.2.1a).
	maxReportOctets = 159
)

// UserData is TP-UD as on the wire, with the fields that say how to read it. It moves
// from one TPDU to another by assignment.
type UserData struct {
	UDHI bool   `json:"tp-udhi"` // UD starts with a header
	DCS  DCS    `json:"tp-dcs"`
	UDL  uint8  `json:"tp-udl"` // septets or octets by DCS, with the header and its fill bits
	UD   []byte `json:"tp-ud,omitzero"`
}

// Room is how much content fits in a message beside the header: septets if dcs says
// uncompressed GSM7, else octets. It is negative if the header alone is too long.
func Room(dcs DCS, h Header) int {
	if dcs.septets() {
		return maxSeptets - septetsOver(h.size())
	}
	return maxOctets - h.size()
}

// septetsOver is the septets that a header of n octets takes with its fill bits.
func septetsOver(n int) int { return (n*8 + 6) / 7 }

// NewUserData packs a header, which may be empty, and content in the form that
// [UserData.AppendContent] gives. Package sms makes user data from text.
func NewUserData(dcs DCS, h Header, content []byte) (UserData, error) {
	switch room := Room(dcs, h); {
	case room < 0:
		return UserData{}, unfit("tp-udh", tooLong(h.size(), maxOctets))
	case !h.Valid():
		return UserData{}, unfit("tp-udh", fmt.Errorf("the last element of %x does not end where the header does", []byte(h)))
	case len(content) > room:
		return UserData{}, unfit("tp-ud", fmt.Errorf("the content has length %d, and there is room for %d: split it", len(content), room))
	}
	u := UserData{UDHI: len(h) > 0, DCS: dcs}
	u.UD = slices.Grow(u.UD, h.size()+len(content))
	if u.UDHI {
		u.UD = append(append(u.UD, byte(len(h))), h...)
	}
	if dcs.septets() {
		skip := septetsOver(h.size())
		u.UD = alphabet.Pack(u.UD, content, skip*7-h.size()*8)
		u.UDL = uint8(skip + len(content))
	} else {
		u.UD = append(u.UD, content...)
		u.UDL = uint8(len(u.UD))
	}
	return u, nil
}

// Clone returns u with its own copy of the octets, to keep after the input is reused.
func (u UserData) Clone() UserData {
	u.UD = slices.Clone(u.UD)
	return u
}

// headerSize is the octets of UD that the header takes. Senders do set TP-UDHI on
// empty user data.
func (u UserData) headerSize() int {
	if !u.UDHI || len(u.UD) == 0 {
		return 0
	}
	return min(1+int(u.UD[0]), len(u.UD))
}

// Header returns the header, which aliases UD, or nil.
func (u UserData) Header() Header {
	if n := u.headerSize(); n > 1 {
		return u.UD[1:n:n]
	}
	return nil
}

// AppendContent appends what follows the header: septets, one to an octet, for
// uncompressed GSM7, and otherwise the octets.
func (u UserData) AppendContent(dst []byte) []byte {
	if u.DCS.septets() {
		return alphabet.Unpack(dst, u.UD, septetsOver(u.headerSize()), int(u.UDL))
	}
	return append(dst, u.UD[u.headerSize():]...)
}

// IsText is false for 8-bit and for compressed user data.
func (u UserData) IsText() bool { return u.DCS.Alphabet() != alphabet.EightBit && !u.DCS.Compressed() }

// Text returns the text after the header, or "" if u is not text.
func (u UserData) Text() string {
	var text [2 * maxSeptets]byte
	switch {
	case !u.IsText():
		return ""
	case u.DCS.septets():
		var septets [maxSeptets]byte
		return string(u.Header().Charset().Decode(text[:0], u.AppendContent(septets[:0])))
	}
	return string(alphabet.DecodeUCS2(text[:0], u.UD[u.headerSize():]))
}

// Data returns the octets after the header, which alias UD, or nil if u is text.
func (u UserData) Data() []byte {
	if u.IsText() {
		return nil
	}
	return u.UD[u.headerSize():]
}

// octets is the length of UD that UDL stands for.
func (u *UserData) octets() int {
	if u.DCS.septets() {
		return (int(u.UDL)*7 + 7) / 8
	}
	return int(u.UDL)
}

func (u *UserData) check(limit int) error {
	switch n := u.octets(); {
	case n > limit:
		return tooLong(n, limit)
	case n != len(u.UD):
		return fmt.Errorf("%d octets, but tp-udl %d with tp-dcs %#02x stands for %d", len(u.UD), u.UDL, uint8(u.DCS), n)
	case u.UDHI && n > 0 && int(u.UD[0]) >= n:
		return fmt.Errorf("a header of %d octets is longer than the %d of the user data: is tp-udhi set by mistake?", 1+int(u.UD[0]), n)
	}
	return nil
}

func (u *UserData) appendUD(dst []byte) []byte { return append(append(dst, u.UDL), u.UD...) }

// userData reads TP-UDL and TP-UD into u, whose UDHI and DCS are set.
func (r *reader) userData(u *UserData, limit int) {
	u.UDL = r.octet("tp-udl")
	start, n := r.at, u.octets()
	if n > limit {
		r.fail("tp-udl", start-1, tooLong(n, limit))
	}
	if u.UD = r.take("tp-ud", n); r.err != nil {
		return
	}
	if err := u.check(limit); err != nil {
		r.fail("tp-ud", start, err)
	}
}
