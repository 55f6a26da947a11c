package smsc

import (
	"bytes"
	"encoding/binary"
	"log/slog"
	"net/netip"

	"github.com/smslab/smslab/elements/smsc/internal/server"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// hiddenPassword stands for a password in GET /v1/lab, and keeps it in POST /v1/reset.
const hiddenPassword = "********"

var _ node.SecretKeeper = module{}

func (module) HideSecrets(e *lab.Element) {
	for _, a := range lab.KeysOf[keys](e).Accounts {
		if a.Password != "" {
			a.Password = hiddenPassword
		}
	}
}

func (module) RestoreSecrets(e, old *lab.Element) {
	for id, a := range lab.KeysOf[keys](e).Accounts {
		known := lab.KeysOf[keys](old).Accounts[id]
		if known != nil && a.Password == hiddenPassword {
			a.Password = known.Password
		}
	}
}

// maskPassword returns a PDU with asterisks for the password of a bind or an outbind. It goes by position, so
// that a bind which cannot be parsed keeps its secret, and stays as malformed as it was.
func maskPassword(pdu []byte) []byte {
	if len(pdu) <= smpp.HeaderLen {
		return pdu
	}
	switch smpp.Command(binary.BigEndian.Uint32(pdu[4:])) {
	case smpp.BindReceiver, smpp.BindTransmitter, smpp.BindTransceiver, smpp.Outbind:
		pdu = bytes.Clone(pdu)
		_, rest, _ := bytes.Cut(pdu[smpp.HeaderLen:], []byte{0}) // past system_id
		for i := 0; i < len(rest) && rest[i] != 0; i++ {
			rest[i] = '*'
		}
	default: // no other has a password
	}
	return pdu
}

// warnOfOpenAccounts names the accounts that anyone could use who reaches a port beyond loopback.
func warnOfOpenAccounts(log *slog.Logger, address string, accounts []server.Account) {
	at, err := netip.ParseAddrPort(address)
	if err != nil || at.Addr().IsLoopback() { // there is no port, or only this machine reaches it
		return
	}
	for _, a := range accounts {
		if a.Password == defaultAccount || a.Password == "" {
			log.Warn("SMPP listens beyond loopback, and an account has the default password or none: set a password under accounts in the lab file",
				"address", address, "system_id", a.SystemID)
		}
	}
}
