package server

import (
	"slices"
	"unicode/utf8"

	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// recut returns the TPDUs that carry each of a client's parts, numbered as one long message.
func recut(parts []content) (data [][]tpdu.UserData, total int, refusal *Problem) {
	joinCutCharacters(parts)
	bodies := codeInOneAlphabet(parts)
	pieces := make([][][]byte, len(parts))
	for i := range parts {
		pieces[i], refusal = parts[i].pieces(bodies[i])
		if refusal != nil {
			return nil, 0, refusal
		}
		total += len(pieces[i])
	}
	if total > sms.MaxParts {
		return nil, 0, tooManyParts()
	}
	concat := parts[0].concat
	concat.Total, concat.Seq = uint8(total), 0
	data = make([][]tpdu.UserData, len(parts))
	for i := range parts {
		for _, piece := range pieces[i] {
			concat.Seq++
			u, err := tpdu.NewUserData(bodies[i].dcs, withoutConcat(parts[i].header).WithConcat(concat), piece)
			if err != nil {
				return nil, 0, refusalOf(err, smpp.StatusSubmitFailed)
			}
			data[i] = append(data[i], u)
		}
	}
	return data, total, nil
}

func tooManyParts() *Problem {
	return problem(smpp.StatusBadMessageLength, "short_message", "shorten the message", "with this part, the message needs more than %d SMS", sms.MaxParts)
}

// joinCutCharacters moves the start of a character from the end of a part to the next part.
func joinCutCharacters(parts []content) {
	for i := range len(parts) - 1 {
		c, next := &parts[i], &parts[i+1]
		if c.coding == next.coding {
			n := c.whole()
			c.body, next.body = c.body[:n], slices.Concat(c.body[n:], next.body)
		}
	}
}

// codeInOneAlphabet has all parts in UCS2 if one needs it.
func codeInOneAlphabet(parts []content) []coded {
	bodies := make([]coded, len(parts))
	for i := range parts {
		bodies[i] = parts[i].code()
	}
	if slices.ContainsFunc(bodies, func(b coded) bool { return b.dcs.Alphabet() == alphabet.UCS2 }) {
		for i := range parts {
			if bodies[i].dcs.Alphabet() == alphabet.GSM7 && parts[i].coding < firstMarkedDCS {
				bodies[i] = parts[i].asUCS2()
			}
		}
	}
	return bodies
}

// pieces cuts c's body between characters, into what fits a TPDU.
func (c *content) pieces(body coded) (pieces [][]byte, refusal *Problem) {
	room, rest := tpdu.Room(body.dcs, withoutConcat(c.header).WithConcat(c.concat)), body.octets
	for len(rest) > room {
		n := wholeIn(body.dcs, rest[:max(0, room)])
		if n == 0 {
			return nil, problem(smpp.StatusBadMessageLength, "short_message", "shorten the user data header", "the header leaves no room for the message")
		}
		pieces, rest = append(pieces, rest[:n]), rest[n:]
	}
	return append(pieces, rest), nil
}

// whole is the length of c's body without a character that it only begins.
func (c *content) whole() int {
	dcs, native := c.alphabets.DCS(c.coding)
	switch {
	case native:
		return wholeIn(dcs, c.body)
	case c.alphabets.Of(c.coding) == smpp.UTF8:
		return wholeUTF8(c.body)
	}
	return len(c.body)
}

// joinsInHandset tells whether c ends in whole septets or UCS2 units. A handset joins those before it decodes them.
func (c *content) joinsInHandset() bool {
	dcs, native := c.alphabets.DCS(c.coding)
	return native && (dcs.Alphabet() != alphabet.UCS2 || len(c.body)%2 == 0)
}

func wholeIn(dcs tpdu.DCS, b []byte) int {
	n := len(b)
	switch {
	case dcs.Compressed():
	case dcs.Alphabet() == alphabet.GSM7 && n > 0 && b[n-1] == alphabet.Escape:
		n--
	case dcs.Alphabet() == alphabet.UCS2:
		n &^= 1
		if n > 0 && b[n-2]&0xFC == 0xD8 { // the first of a surrogate pair
			n -= 2
		}
	}
	return n
}

func wholeUTF8(b []byte) int {
	for n := len(b) - 1; n >= max(0, len(b)-utf8.UTFMax); n-- {
		if utf8.RuneStart(b[n]) && !utf8.FullRune(b[n:]) {
			return n
		}
	}
	return len(b)
}
