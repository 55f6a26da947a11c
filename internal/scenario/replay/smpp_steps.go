package replay

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms/tpdu"
)

// action returns the step that sends an application's request as it was captured.
func (c *call) action() string {
	p := c.request
	switch {
	case p.Command.IsBind():
		return c.session.bindStep(p.Command)
	case p.Command == smpp.Unbind:
		return step("unbind", string(lab.SMSC))
	}
	// implied is what the step's own keys give. The rest goes under with.
	var keys pairs
	implied := smpp.PDU{MessageID: p.MessageID, ShortMessage: p.ShortMessage}
	if c.about != nil {
		keys.addYAML("id", c.about.id())
	} else {
		keys.add("id", p.MessageID)
	}
	from := address(p.SourceTON, p.Source, "smslab")
	keys.add("from", from.key)
	implied.SourceTON, implied.SourceNPI, implied.Source = from.ton, from.npi, from.text
	if p.Command == smpp.SubmitMulti {
		var numbers []string
		for _, d := range p.Destinations {
			numbers = append(numbers, scalar(address(d.TON, d.Addr, "").key))
		}
		keys.addYAML("to", "["+strings.Join(numbers, ", ")+"]")
		implied.Destinations = p.Destinations
	} else if c.submits() || p.Dest != "" {
		to := address(p.DestTON, p.Dest, "")
		keys.add("to", to.key)
		implied.DestTON, implied.DestNPI, implied.Dest = to.ton, to.npi, to.text
	}
	if c.submits() {
		keys = append(keys, content(&p, &implied, c.alphabets)...)
	} else if len(p.Content()) > 0 { // replace_sm does not say in which coding
		keys.add("data", hex.EncodeToString(p.Content()))
	}
	p.Schedule, p.Validity = relative(p.Schedule, c.time), relative(p.Validity, c.time)
	if with := parameters(&p, &implied); len(with) > 0 {
		keys.addYAML("with", with.String())
	}
	return step(p.Command.String(), keys.String())
}

// id is the reference to a submission's saved id.
func (c *call) id() string { return `"${` + c.saveAs + `}"` }

// stepAddress is the value of from or to, and the parameters that a step makes of it.
type stepAddress struct {
	key      string
	ton, npi uint8
	text     string
}

// subscriberName matches the names that a written lab may have.
var subscriberName = regexp.MustCompile(`^[a-z]\d*$`)

// address comes as near to a captured address as a key can. It is a number unless a sender ID to fall back on is given.
func address(ton uint8, text, senderID string) stepAddress {
	if tpdu.TON(ton) == tpdu.TONInternational && isDigits(text) {
		text = "+" + text
	}
	a, err := new(lab.Config).Address(text)
	named := a.TON == tpdu.TONAlphanumeric
	switch {
	case err != nil || a.IsZero() || subscriberName.MatchString(text) || named && senderID == "":
		return address(0, cmp.Or(senderID, "1"), senderID)
	case named:
		return stepAddress{text, uint8(a.TON), uint8(a.NPI), a.String()}
	}
	return stepAddress{text, uint8(a.TON), uint8(a.NPI), a.Digits.String()}
}

// content returns the keys for p's user data, and notes in implied what they say of the parameters.
func content(p, implied *smpp.PDU, alphabets smpp.Alphabets) (keys pairs) {
	header, body, _ := p.Split()
	if len(header) > 0 {
		keys.add("udh", hex.EncodeToString(header))
		implied.ESMClass = smpp.ESMHeader
	} else {
		body = p.Content()
	}
	text, isText := alphabets.Decode(p.DataCoding, nil, body)
	again, err := alphabets.Encode(p.DataCoding, text)
	switch {
	case len(body) == 0:
	case isText && err == nil && bytes.Equal(again, body):
		keys.add("text", text)
		_, err = alphabets.Encode(smpp.CodingDefault, text)
		if err != nil {
			implied.DataCoding = smpp.CodingUCS2
		}
	default:
		keys.add("data", hex.EncodeToString(body))
		implied.DataCoding = smpp.CodingBinary
	}
	return keys
}

// parameters lists p's mandatory parameters that differ from those implied, and its optional ones.
func parameters(p, implied *smpp.PDU) (with pairs) {
	captured, usual := field.Of("", p), field.Of("", implied)
	for _, name := range p.Command.Parameters() {
		if value := captured.Get(name); value != usual.Get(name) {
			with.addYAML(name, scalar(value))
		}
	}
	seen := map[smpp.Tag]bool{smpp.TagMessagePayload: true}
	for _, t := range p.TLVs {
		switch {
		case seen[t.Tag]: // YAML has each key once
		case t.Tag.IsNumber():
			with.add(t.Tag.String(), fmt.Sprint(t.Number()))
		case t.Tag.IsText():
			with.addYAML(t.Tag.String(), scalar(t.Text()))
		default:
			with.addYAML(t.Tag.String(), scalar(hex.EncodeToString(t.Value)))
		}
		seen[t.Tag] = true
	}
	return with
}

// relative rewrites an absolute time (SMPP 3.4 7.1.1), which would be long past when the scenario is played.
func relative(text string, sent time.Time) string {
	at, err := smpp.ParseTime(text, sent)
	if err != nil || !at.After(sent) || strings.HasSuffix(text, "R") {
		return text
	}
	const day, mostDays = 24 * 3600, 99
	seconds := min(int(at.Sub(sent).Seconds())+1, mostDays*day)
	return fmt.Sprintf("0000%02d%02d%02d%02d000R", seconds/day, seconds/3600%24, seconds/60%60, seconds%60)
}

// answerLine expects the response to an application's request, or the request if the capture has no response.
func (c *call) answerLine() string {
	p := c.response
	if p == nil {
		return expectLine(trace.SME, string(lab.SMSC), c.request.Command.String(), c.frame, nil)
	}
	label := p.Command.String()
	var with pairs
	if !c.accepted() {
		label += " " + p.Status.String()
	} else if p.Command == smpp.QuerySMResp {
		with.add("message_state", p.State.String())
	}
	line := expectLine(string(lab.SMSC), trace.SME, label, c.answerFrame, with)
	if c.saveAs != "" {
		line += "        save: {" + c.saveAs + ": message_id}\n"
	}
	return line
}

// deliveryLine expects a message or a receipt. The SMSC may choose between deliver_sm and data_sm, and ours takes the first.
func (c *call) deliveryLine() string {
	var with pairs
	if r := c.receipt; r != nil {
		bind := c.session.bind
		hasTLVs := bind == nil || bind.request.InterfaceVersion >= smpp.Version
		if r.idInTLV != "" && hasTLVs {
			with.addYAML("receipted_message_id", c.about.id())
		} else {
			with.addYAML("receipt.id", c.about.id())
		}
		if c.about.request.Command == smpp.SubmitMulti { // all its receipts have one id
			with.add("source_addr", strings.TrimPrefix(c.request.Source, "+"))
		}
		with.add("receipt.stat", r.stat)
		if r.stat == "" {
			with.add("message_state", r.state)
		}
	} else {
		with.add("source_addr", strings.TrimPrefix(c.request.Source, "+"))
		with.add("destination_addr", strings.TrimPrefix(c.request.Dest, "+"))
		text, data := c.carried(c.alphabets)
		with.add("text", text)
		with.add("data", hex.EncodeToString(data))
	}
	return expectLine(string(lab.SMSC), trace.SME, smpp.DeliverSM.String(), c.frame, with)
}

// carried returns the text or else the data that follows the header.
func (c *call) carried(alphabets smpp.Alphabets) (text string, data []byte) {
	header, body, _ := c.request.Split()
	text, isText := alphabets.Decode(c.request.DataCoding, header, body)
	if isText {
		return text, nil
	}
	return "", body
}

// origin returns the step in which someone sends what c delivers to the application.
func (n *network) origin(c *call) string {
	p := &c.request
	from, to := address(p.SourceTON, p.Source, "smslab").key, address(p.DestTON, p.Dest, "").key
	s := n.withNumber(p.Source)
	if s != nil {
		from = s.name
	}
	var keys pairs
	keys.add("from", from)
	keys.add("to", to)
	header, body, _ := p.Split()
	dcs, native := c.alphabets.DCS(p.DataCoding)
	data, err := tpdu.NewUserData(dcs, header, body)
	submit := tpdu.Submit{PID: tpdu.PID(p.ProtocolID), UserData: data}
	submit.DA, _ = tpdu.ParseAddress(to) // the trial shows if it will not do
	whole, appendErr := submit.Append(nil)
	switch text, octets := c.carried(c.alphabets); {
	case len(header) > 0 && s != nil && native && err == nil && appendErr == nil:
		keys.add("tpdu", hex.EncodeToString(whole))
	case len(octets) > 0:
		keys.add("data", hex.EncodeToString(octets))
	default:
		keys.addYAML("text", scalar(text))
	}
	return step("sms", keys.String())
}
