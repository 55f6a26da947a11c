package server

import (
	"crypto/subtle"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	systemID = "smslab"
	// maxShortCode is the longest number that address_range can claim. Clients send ranges such as .*
	// without thought, and those must not take the handsets' messages.
	maxShortCode = 8
)

func (r *request) bind() *Problem {
	c, accounts := r.session, r.session.server.accounts
	a := accounts[r.SystemID]
	switch {
	case c.account != nil:
		return problem(smpp.StatusAlreadyBound, "command_id", "open a connection for each bind", "the session is already bound")
	case a == nil:
		fix := fmt.Sprintf("add it to the SMSC's accounts in the lab file, or use one of these: %.200s", strings.Join(slices.Sorted(maps.Keys(accounts)), ", "))
		return problem(smpp.StatusBadSystemID, "system_id", fix, "there is no account %q", r.SystemID)
	case subtle.ConstantTimeCompare([]byte(r.Password), []byte(a.Password)) == 0:
		return problem(smpp.StatusBadPassword, "password", "use the password that the lab file gives the account", "it is not the account's password")
	}
	c.bind, c.version, c.systemType, c.since = r.Command, r.InterfaceVersion, r.SystemType, r.now
	c.serves = r.addressRange(a)
	r.response.SystemID = systemID
	if c.version >= smpp.Version {
		r.response.Add(smpp.TagInterfaceVersion, smpp.Version)
	}
	c.join(a)
	c.server.cfg.Log.Info("an SMPP session began", "system_id", a.SystemID, "peer", c.peer, "bind", r.Command)
	return nil
}

// addressRange reads the addresses that a session serves (5.2.7), or returns nil.
func (r *request) addressRange(a *account) *regexp.Regexp {
	const field = "address_range"
	if r.AddressRange == "" {
		return nil
	}
	serves, err := regexp.Compile(r.AddressRange)
	switch {
	case r.Command == smpp.BindTransmitter:
		r.warn(field, "leave it empty", "a transmitter receives nothing, so it is ignored")
		return nil
	case err != nil:
		r.warn(field, "write it like ^4242$", "%q is not a regular expression, so it is ignored", r.AddressRange)
		return nil
	case r.AddrTON != 0 || r.AddrNPI != 0:
		r.warn("addr_ton", "send 0 in addr_ton and addr_npi", "address_range is matched against the digits alone, whatever their TON and NPI")
	}
	literal, err := bcd.Parse(strings.Trim(r.AddressRange, "^$"))
	exact := strings.HasPrefix(r.AddressRange, "^") && strings.HasSuffix(r.AddressRange, "$")
	if err != nil || !a.app.Owns(literal) && (!exact || literal.Len() > maxShortCode) {
		r.warn(field, "give the account any longer numbers with its key numbers",
			"%q covers only the account's own numbers, and short codes of up to %d digits that no account owns", r.AddressRange, maxShortCode)
	}
	return serves
}

// claims tells whether a session of a has asked for a short code.
func (a *account) claims(to bcd.Digits) bool {
	return to.Len() <= maxShortCode && slices.ContainsFunc(a.receivers, func(c *session) bool { return c.fit(tpdu.Address{Digits: to}) == inRange })
}

// fit is how well a session suits a delivery. Only the best of an account's sessions get it.
type fit uint8

const (
	outOfRange fit = iota
	noRange
	inRange
)

func (c *session) fit(to tpdu.Address) fit {
	if c.serves == nil {
		return noRange
	}
	if c.serves.MatchString(partyOf(to).Text) {
		return inRange
	}
	return outOfRange
}
