// Package gmsc is an SMS-GMSC: it finds a message's recipient, hands the message to the
// serving MSC, and tells the HLR what it needs to know (TS 29.002 23.3.1).
package gmsc

import (
	"log/slog"

	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// Config is a GMSC's settings.
type Config struct {
	// HLR, if set, is the global title to which every query goes. Otherwise a query is
	// addressed to the recipient's MSISDN, for SCCP to translate (TS 29.002 6.1.3).
	HLR gsmmap.Address
	// Paths says which serving nodes to try.
	Paths Paths
	// DetachOnly keeps to the list of TS 23.040 8.1.1: absence leads to the second path only
	// if its reason is a detach. Otherwise any absence does.
	DetachOnly bool
}

// Paths is the order in which a GMSC tries a recipient's MSC and SGSN.
type Paths uint8

// The orders.
const (
	MSCFirst Paths = iota
	SGSNFirst
	MSCOnly // no GPRS support: the HLR gives one number
)

// GMSC is one gateway. It is a network.Gateway.
type GMSC struct {
	env  network.Env
	log  *slog.Logger
	cfg  Config
	idle []*attempt
	held map[transfer]*attempt // dialogues that wait for a further message
	ref  uint16

	// Reused, so that they do not allocate.
	report network.Report
	buf    []byte
}

// New returns a GMSC on env.MAP.
func New(env network.Env, cfg Config) *GMSC {
	return &GMSC{env: env, log: env.Logger(), cfg: cfg, held: map[transfer]*attempt{}}
}

// Close stops the timers. Attempts under way end with the provider.
func (g *GMSC) Close() {
	for _, a := range g.held {
		a.timer.Stop()
	}
	clear(g.held)
}

// Deliver stands in for the SMSC sc: it makes one attempt at each part of a
// message, and stops at the first that fails. Unless it returns an error, reply gets
// the last report.
func (g *GMSC) Deliver(sc gsmmap.Address, from, to tpdu.Address, content network.Content, reply network.Replier) error {
	msisdn, err := network.Recipient(to)
	if err != nil {
		return err
	}
	parts, err := content.Split(&g.ref)
	if err != nil {
		return err
	}
	s := &series{gmsc: g, sc: sc, msisdn: msisdn, reply: reply, tpdus: make([][]byte, len(parts))}
	for i, part := range parts {
		d := tpdu.Deliver{NoMoreMessages: i == len(parts)-1, OA: from, SCTS: tpdu.NewTimestamp(g.env.Loop.Now()), UserData: part}
		s.tpdus[i], err = d.Append(nil)
		if err != nil {
			return err
		}
	}
	s.next()
	return nil
}

// series is the parts that Deliver has yet to send.
type series struct {
	gmsc       *GMSC
	sc, msisdn gsmmap.Address
	tpdus      [][]byte
	reply      network.Replier
}

func (s *series) next() {
	m := network.MTData{SC: s.sc, MSISDN: s.msisdn, More: len(s.tpdus) > 1, TPDU: s.tpdus[0]}
	s.tpdus = s.tpdus[1:]
	s.gmsc.ForwardMT(&m, s)
}

func (s *series) Reply(r *network.Report) {
	if r.Cause == 0 && len(s.tpdus) > 0 {
		s.next()
	} else {
		s.reply.Reply(r)
	}
}
