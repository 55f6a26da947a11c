package replay

import (
	"cmp"
	"fmt"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// session is an SMPP connection.
type session struct {
	app             netip.AddrPort // the application's end
	bind            *call          // nil if the capture starts later
	sends, receives bool
	answers         []smpp.Status // the different ones that it gave to deliveries
}

// call is an SMPP request and what came of it.
type call struct {
	session      *session
	frame, order int
	time         time.Time
	request      smpp.PDU
	fromApp      bool
	response     *smpp.PDU // nil if none came
	answerFrame  int
	ignored      bool // the capture goes on for longer than anyone would wait

	alphabets smpp.Alphabets // of its account
	receipt   *receipt
	about     *call  // the submission that it names by an id
	saveAs    string // the variable for the id of a submission that others name
}

// receipt is what a delivery receipt says. Either id may be missing.
type receipt struct{ idInTLV, idInText, stat, state string }

func (c *call) accepted() bool { return c.response != nil && c.response.Status == smpp.StatusOK }

func (c *call) submits() bool { return c.fromApp && c.request.Command.IsSubmission() }

// recipients are those of a submission.
func (c *call) recipients() []smpp.Destination {
	p := &c.request
	if p.Command == smpp.SubmitMulti {
		return p.Destinations
	}
	return []smpp.Destination{{Flag: smpp.DestAddress, TON: p.DestTON, NPI: p.DestNPI, Addr: p.Dest}}
}

// smppReader finds the calls in a capture.
type smppReader struct {
	calls    []*call
	sessions map[[2]netip.AddrPort]*session // by their ends, the lower first
	open     map[uint64]*call               // by the dissector's dialogue
}

// playedCommands are the requests that have a step, or that a scenario can expect.
var playedCommands = []smpp.Command{
	smpp.BindReceiver, smpp.BindTransmitter, smpp.BindTransceiver, smpp.Unbind,
	smpp.SubmitSM, smpp.SubmitMulti, smpp.DataSM, smpp.QuerySM, smpp.CancelSM, smpp.ReplaceSM, smpp.DeliverSM,
}

// smpp returns why a PDU was left out, if it was.
func (r *reader) smpp(m *observed.Message) string {
	seen := r.dissector.DecodeCaptured(m)
	var p smpp.PDU
	err := p.Parse(m.Data)
	switch {
	case seen.Management:
		return ""
	case p.Command.IsResponse(): // its status is in the header
		return r.apps.answer(&p, seen.Dialogue, m.Frame)
	case len(m.Data) >= smpp.HeaderLen && !slices.Contains(playedCommands, p.Command):
		return "of SMPP commands that smslab does not play"
	case slices.ContainsFunc(p.Destinations, func(d smpp.Destination) bool { return d.Flag == smpp.DestList }):
		return "to SMPP distribution lists"
	case err != nil && (!p.Command.IsBind() || p.SystemID == ""):
		return unreadable
	case err != nil: // many passwords are longer than the standard allows
		p.InterfaceVersion = smpp.Version
	}
	s := r.apps.session(m, p.Command)
	c := &call{session: s, frame: m.Frame, time: m.Time, request: p, fromApp: p.Command != smpp.DeliverSM && m.Src == s.app}
	if !c.fromApp && p.Command != smpp.DeliverSM && p.Command != smpp.DataSM {
		return "of SMPP requests from the SMSC that are no delivery"
	}
	if !c.fromApp && p.ESMClass&smpp.ESMTypeMask != 0 {
		tree := seen.Tree()
		c.receipt = &receipt{tree.Get("receipted_message_id"), tree.Get("receipt.id"), tree.Get("receipt.stat"), tree.Get("message_state")}
	}
	if p.Command.IsBind() && s.bind == nil {
		s.bind = c
	} else if p.Command != smpp.Unbind {
		s.sends = s.sends || c.fromApp
		s.receives = s.receives || !c.fromApp
	}
	r.order++
	c.order = r.order
	r.apps.calls = append(r.apps.calls, c)
	r.apps.open[seen.Dialogue] = c
	return ""
}

// session returns that of a request. A bind starts a new one, since a port can be used again.
func (r *smppReader) session(m *observed.Message, command smpp.Command) *session {
	ends := [2]netip.AddrPort{m.Src, m.Dst}
	slices.SortFunc(ends[:], netip.AddrPort.Compare)
	s := r.sessions[ends]
	if s != nil && !command.IsBind() {
		return s
	}
	s = &session{app: m.Src}
	eitherWay := command == smpp.DataSM || command == smpp.Unbind
	if command == smpp.DeliverSM || eitherWay && m.Src.Port() < m.Dst.Port() {
		s.app = m.Dst
	}
	if r.sessions == nil || len(r.sessions) > maxTracked {
		r.sessions = map[[2]netip.AddrPort]*session{}
	}
	r.sessions[ends] = s
	return s
}

func (r *smppReader) answer(p *smpp.PDU, dialogue uint64, frame int) string {
	c := r.open[dialogue]
	if c == nil {
		return "that answer no open request"
	}
	delete(r.open, dialogue)
	c.response, c.answerFrame = p, frame
	if s := c.session; !c.fromApp && !slices.Contains(s.answers, p.Status) {
		s.answers = append(s.answers, p.Status)
	}
	return ""
}

// findAlphabets finds the accounts for which data_coding 0 is not GSM: the SMSC took text with octets that are no septets.
func (r *smppReader) findAlphabets() {
	found := map[string]smpp.Alphabet{}
	for _, c := range r.calls {
		header, body, _ := c.request.Split()
		_, isGSM := smpp.DecodeText(smpp.CodingDefault, header, body)
		switch id := c.session.account(); {
		case !c.submits() || !c.accepted() || c.request.DataCoding != smpp.CodingDefault || isGSM:
		case utf8.Valid(body) && found[id] != smpp.Latin1:
			found[id] = smpp.UTF8
		default:
			found[id] = smpp.Latin1
		}
	}
	for _, c := range r.calls {
		c.alphabets[smpp.CodingDefault] = found[c.session.account()]
	}
}

// findGSMUnder1 finds the accounts that send GSM codes with data_coding 1. An SMSC that read them
// as Latin-1 has sent control characters on, in one of the exchanges.
func (r *smppReader) findGSMUnder1(exchanges []*exchange) {
	misread := func(x *exchange) bool { return smpp.LooksLikeGSM([]byte(x.request.tpdu.Get("text"))) }
	if slices.ContainsFunc(exchanges, misread) {
		return
	}
	found, ruledOut := map[string]bool{}, map[string]bool{}
	for _, c := range r.calls {
		if c.submits() && c.accepted() && c.request.DataCoding == smpp.CodingIA5 {
			header, body, _ := c.request.Split()
			_, isGSM := smpp.DecodeText(smpp.CodingDefault, header, body)
			id := c.session.account()
			found[id] = found[id] || smpp.LooksLikeGSM(body)
			ruledOut[id] = ruledOut[id] || !isGSM
		}
	}
	for _, c := range r.calls {
		if id := c.session.account(); found[id] && !ruledOut[id] {
			c.alphabets[smpp.CodingIA5] = smpp.GSM
		}
	}
}

// link gives each receipt, query and so on its submission. Many SMSCs write an id in hex in
// the response and in decimal in the receipt, or the other way round, so the reading that fits most wins.
func (r *smppReader) link() {
	var best map[*call]*call
	for _, bases := range [][2]int{{0, 0}, {16, 10}, {10, 16}} {
		links := r.links(bases[0], bases[1])
		if len(links) > len(best) {
			best = links
		}
	}
	named := map[*call]bool{}
	for c, submission := range best {
		c.about, named[submission] = submission, true
	}
	saved := 0
	for _, c := range r.calls {
		if named[c] {
			saved++
			c.saveAs = fmt.Sprint("id", saved)
		}
	}
}

func (r *smppReader) links(inResponse, inReceipt int) map[*call]*call {
	links, byID := map[*call]*call{}, map[string]*call{}
	for _, c := range r.calls {
		var about *call
		switch {
		case c.submits() && c.accepted() && c.response.MessageID != "":
			byID[plainID(c.response.MessageID, inResponse)] = c
		case c.receipt != nil: // the parameter often keeps the form of the response
			about = cmp.Or(byID[plainID(c.receipt.idInText, inReceipt)], byID[plainID(c.receipt.idInTLV, inResponse)], byID[plainID(c.receipt.idInTLV, inReceipt)])
		default:
			about = byID[plainID(c.request.MessageID, inResponse)]
		}
		if about != nil {
			links[c] = about
		}
	}
	return links
}

// plainID writes an id in one way. With base 0 it is not read as a number.
func plainID(id string, base int) string {
	if id == "" {
		return ""
	}
	n, err := strconv.ParseUint(id, base, 64)
	if base != 0 && err == nil {
		id = strconv.FormatUint(n, 10)
	}
	return "#" + strings.ToLower(strings.TrimLeft(id, "0"))
}
