package server

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/text/lazy"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// content is the user data of a submission, with what its optional parameters add.
type content struct {
	alphabets smpp.Alphabets
	coding    uint8
	header    tpdu.Header
	body      []byte // in coding

	concat tpdu.Concat // if it is a client's own part
	bySAR  bool        // then header lacks concat, whose Ref has 16 bits

	class   tpdu.Class
	waiting *tpdu.Waiting // for TP-DCS
}

func (r *request) content() (c content, refusal *Problem) {
	_, hasPayload := r.octets(smpp.TagMessagePayload)
	header, body, ok := r.Split()
	switch {
	case r.DefaultMessageID != 0:
		return c, problem(smpp.StatusBadDefaultMessage, "sm_default_msg_id", "send 0, and the text in short_message", "the SMSC has no predefined messages")
	case hasPayload && len(r.ShortMessage) > 0:
		return c, problem(smpp.StatusTLVNotAllowed, "message_payload", "leave short_message empty", "short_message has content too")
	case !ok || !header.Valid():
		return c, problem(smpp.StatusBadESMClass, "esm_class", "begin the message with the header and its length, like 05 00 03 2a 02 01, or clear bit 6 (0x40)",
			"it says that the message begins with a user data header, but there is no valid one")
	}
	c = content{alphabets: r.account.Alphabets, coding: r.DataCoding, header: slices.Clip(header), body: body}
	refusal = r.readConcat(&c)
	if refusal == nil {
		refusal = r.checkBody(&c)
	}
	if refusal == nil {
		r.readPorts(&c)
		r.readClass(&c)
		r.readWaiting(&c)
	}
	return c, refusal
}

func (r *request) readConcat(c *content) *Problem {
	ref, hasRef := r.option(smpp.TagSARRef)
	total, hasTotal := r.option(smpp.TagSARTotal)
	seq, hasSeq := r.option(smpp.TagSARSeq)
	var inHeader bool
	c.concat, inHeader = c.header.Concat()
	switch {
	case !hasRef && !hasTotal && !hasSeq:
	case inHeader:
		r.warn("sar_msg_ref_num", "number the parts in one way only", "the user data header numbers the part too, so the sar_ parameters are ignored")
	case !hasRef || !hasTotal || !hasSeq:
		return problem(smpp.StatusMissingTLV, "sar_msg_ref_num", "send all three, or none", "sar_msg_ref_num, sar_total_segments and sar_segment_seqnum go together")
	case seq == 0 || seq > total:
		return problem(smpp.StatusBadTLVValue, "sar_segment_seqnum", "count from 1 to sar_total_segments", "it is %d of %d", seq, total)
	default:
		c.concat, c.bySAR = tpdu.Concat{Ref: uint16(ref), Total: uint8(total), Seq: uint8(seq)}, true
	}
	return nil
}

// likeASCII finds the $, @ and _ of ASCII, which are ¤, ¡ and § in GSM.
var likeASCII = lazy.Regexp(`\$|[0-9A-Za-z][@_][0-9A-Za-z]`)

// checkBody refuses a body that is not what its data_coding says, or that no part could hold.
func (r *request) checkBody(c *content) *Problem {
	dcs, native := c.alphabets.DCS(c.coding)
	meaning, key := c.alphabets.Of(c.coding), fmt.Sprint("data_coding_", c.coding)
	body := c.body
	if c.concat.Total > 1 && meaning == smpp.UTF8 {
		body = body[:wholeUTF8(body)] // a part may begin or end inside a character
		for len(body) > 0 && !utf8.RuneStart(body[0]) {
			body = body[1:]
		}
	}
	_, isText := c.alphabets.Decode(c.coding, c.header, body)
	mustBeText := !native || dcs.Alphabet() == alphabet.GSM7 && !dcs.Compressed()
	switch {
	case !native && !c.alphabets.Converts(c.coding):
		return problem(smpp.StatusBadDataCoding, "data_coding", "send 8 for UCS2, 0 for the default alphabet, 3 for Latin-1 or 4 for binary data", "%d is not supported", c.coding)
	case mustBeText && !isText && meaning != smpp.Usual:
		return problem(smpp.StatusBadDataCoding, "data_coding", "send data_coding 3 for Latin-1 or 8 for UCS2, or give the account the key "+key+": latin1 or utf8",
			"%d means %v for this account, and the message has octets that are not valid in it", c.coding, meaning)
	case mustBeText && !isText:
		return problem(smpp.StatusBadDataCoding, "data_coding", "send one septet in each octet, not packed", "%#02x means GSM 7-bit, and the message has octets above 0x7f", c.coding)
	case isText && dcs.Alphabet() == alphabet.UCS2 && len(body)%2 != 0 && (!c.bySAR || c.concat.Total == 1):
		return problem(smpp.StatusBadMessageLength, "short_message", "send UTF-16 in big-endian order, and split it between characters", "UCS2 cannot have %d octets", len(body))
	case native && c.concat.Total > 0 && !c.bySAR && len(body) > tpdu.Room(dcs, c.header):
		return problem(smpp.StatusBadMessageLength, "short_message", "make the parts shorter; in GSM 7-bit, each of ^{}[]~|€ and the backslash takes two octets",
			"the part has %d octets after its header, where %d fit", len(body), max(0, tpdu.Room(dcs, c.header)))
	case meaning == smpp.Usual || c.alphabets[c.coding] != smpp.Usual:
	case meaning == smpp.Latin1 && smpp.LooksLikeGSM(body):
		r.warn("data_coding", "if the client sends GSM 7-bit codes, as npm's smpp does, give the account the key "+key+": gsm", "1 is read as Latin-1, and the text has control characters")
	case meaning == smpp.GSM && likeASCII().Match(body):
		r.warn("data_coding", "say what the client sends with the account's key "+key+": latin1, or gsm", "0 is read as GSM 7-bit, where the ASCII codes of $, @ and _ stand for ¤, ¡ and §")
	}
	return nil
}

// coded is a body as it travels.
type coded struct {
	dcs    tpdu.DCS
	octets []byte
}

// code converts a body that GSM has no coding for: to GSM 7-bit if that holds it, or else to UCS2.
func (c *content) code() coded {
	dcs, native := c.alphabets.DCS(c.coding)
	if native {
		return coded{c.marked(dcs), c.body}
	}
	septets, err := c.header.Charset().Encode(nil, c.text())
	if err != nil {
		return c.asUCS2()
	}
	return coded{c.marked(0), septets}
}

func (c *content) asUCS2() coded {
	return coded{c.marked(tpdu.NewDCS(alphabet.UCS2, tpdu.NoClass)), alphabet.EncodeUCS2(nil, c.text())}
}

func (c *content) text() string {
	text, _ := c.alphabets.Decode(c.coding, c.header, c.body)
	return strings.ToValidUTF8(text, string(utf8.RuneError))
}

// fill gives o the one part that holds c, or else what the SMSC is to split.
func (c *content) fill(o *smsc.Request) {
	body, header := c.code(), c.header
	if c.bySAR {
		header = slices.Clip(header).WithConcat(c.concat)
	}
	part, err := tpdu.NewUserData(body.dcs, header, body.octets)
	if err == nil {
		o.Parts = []tpdu.UserData{part}
		return
	}
	if concat, isPart := header.Concat(); isPart { // or the handset would join the pieces with the client's other parts
		o.AvoidRef = optional.Some(uint8(concat.Ref))
	}
	o.Content.Options = sms.Options{Alphabet: body.dcs.Alphabet(), DCS: body.dcs, Header: withoutConcat(c.header)}
	if (tpdu.UserData{DCS: body.dcs}).IsText() {
		o.Content.Text = c.text()
	} else {
		o.Content.Data = body.octets
	}
}

// inherit keeps what replace_sm cannot say: the header, the class and the indication of the message that c replaces.
func (c *content) inherit(s *smsc.Status, header tpdu.Header) {
	if len(c.header) == 0 && !c.bySAR {
		c.header = header
		if s.Parts > 1 { // the SMSC split it
			c.header = withoutConcat(header)
		}
	}
	c.class = cmp.Or(c.class, s.DCS.Class())
	waiting, ok := s.DCS.Waiting()
	if ok && c.waiting == nil {
		c.waiting = &waiting
	}
}

func withoutConcat(h tpdu.Header) (rest tpdu.Header) {
	for id, data := range h.Elements() {
		if id != tpdu.IEIConcat8 && id != tpdu.IEIConcat16 {
			rest = rest.With(id, data...)
		}
	}
	return slices.Clip(rest)
}
