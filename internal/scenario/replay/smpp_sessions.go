package replay

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/proto/smpp"
)

// defaultAccount is the one that a lab has unless it lists others.
const defaultAccount = "smslab"

// account is the system_id of a session. One that began before the capture gets the default.
func (s *session) account() string {
	if s.bind == nil {
		return defaultAccount
	}
	return s.bind.request.SystemID
}

func (s *session) kind() smpp.Command {
	switch {
	case s.bind != nil:
		return s.bind.request.Command
	case s.receives && !s.sends:
		return smpp.BindReceiver
	}
	return smpp.BindTransceiver
}

// bindStep opens a session like s.
func (s *session) bindStep(kind smpp.Command) string {
	var keys, with pairs
	keys.add("as", strings.TrimPrefix(kind.String(), "bind_"))
	keys.add("account", s.account())
	if len(s.answers) == 1 && s.answers[0] != smpp.StatusOK {
		keys.add("answer", s.answers[0].String())
	}
	if s.bind != nil {
		p := &s.bind.request
		with = parameters(p, &smpp.PDU{SystemID: p.SystemID, Password: p.Password, InterfaceVersion: smpp.Version})
		if s.bind.response != nil && s.bind.response.Status == smpp.StatusBadPassword {
			with.add("password", "wrong")
		}
	}
	if len(with) > 0 {
		keys.addYAML("with", with.String())
	}
	return step("bind", keys.String())
}

// binder follows the sessions of one scenario. Its steps cannot name a session: a request
// goes on the latest that may send, and unbind ends them all.
type binder struct {
	open   []*session
	sender *session
}

func (b *binder) opened(s *session) {
	b.open = append(b.open, s)
	if s.kind() != smpp.BindReceiver {
		b.sender = s
	}
}

// ensure returns the step that opens a session whose bind is not in the scenario, or nothing.
func (b *binder) ensure(s *session) string {
	if slices.Contains(b.open, s) {
		return ""
	}
	b.opened(s)
	return s.bindStep(s.kind())
}

// before returns the steps that give c its session and its account.
func (b *binder) before(c *call) string {
	if c.request.Command.IsBind() {
		return ""
	}
	steps, s := b.ensure(c.session), c.session
	if c.fromApp && c.request.Command != smpp.Unbind && s.kind() != smpp.BindReceiver && (b.sender == nil || b.sender.account() != s.account()) {
		steps = steps + s.bindStep(smpp.BindTransmitter)
		b.sender = s
	}
	return steps
}

// closes notes an unbind, and tells whether it was that of the last session.
func (b *binder) closes(s *session) bool {
	b.open = slices.DeleteFunc(b.open, func(other *session) bool { return other == s })
	if len(b.open) == 0 {
		b.sender = nil
	}
	return len(b.open) == 0
}

// account is what a lab says of an SMPP account.
type account struct {
	numbers   []string
	alphabets smpp.Alphabets
}

// addCalls adds the accounts that calls use, and the numbers and subscribers that they reach.
func (n *network) addCalls(calls []*call) {
	n.accounts = map[string]account{}
	owned := map[string]bool{}
	var phones []string
	for _, c := range calls {
		id, to := c.session.account(), strings.TrimPrefix(c.request.Dest, "+")
		a := account{n.accounts[id].numbers, c.alphabets}
		if c.submits() {
			for _, d := range c.recipients() {
				phones = append(phones, number(d.Addr))
			}
		} else if !c.fromApp && c.receipt == nil {
			phones = append(phones, number(c.request.Source))
			if isDigits(to) && !owned[to] {
				a.numbers = append(a.numbers, to)
				owned[to] = true
			}
		}
		n.accounts[id] = a
	}
	for _, msisdn := range phones {
		if msisdn != "" && !owned[msisdn] && n.withNumber(msisdn) == nil {
			n.subscribers = append(n.subscribers, &subscriber{msisdn: msisdn})
		}
	}
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

func (n *network) withNumber(address string) *subscriber {
	msisdn := number(address)
	for _, s := range n.subscribers {
		if msisdn != "" && s.msisdn == msisdn {
			return s
		}
	}
	return nil
}

// accountKeys writes the SMSC's accounts, unless the default one will do. No capture gives a password.
func (n *network) accountKeys() (keys pairs) {
	var accounts pairs
	for _, id := range slices.Sorted(maps.Keys(n.accounts)) {
		a, own := n.accounts[id], pairs{"password: secret"}
		if len(a.numbers) > 0 {
			own.addYAML("short_codes", "["+strings.Join(a.numbers, ", ")+"]")
		}
		for coding, alphabet := range a.alphabets {
			if alphabet != smpp.Usual {
				own.add(fmt.Sprint("data_coding_", coding), alphabet.String())
			}
		}
		if len(own) == 1 && id == defaultAccount && len(n.accounts) == 1 {
			return nil
		}
		accounts.addYAML(scalar(id), own.String())
	}
	if len(accounts) > 0 {
		keys.addYAML("accounts", accounts.String())
	}
	return keys
}
