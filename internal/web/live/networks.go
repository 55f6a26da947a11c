package live

import (
	"context"
	"errors"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
)

// networksOf lists the networks by which the page groups what it shows. A lab with one has no groups.
func networksOf(cfg *lab.Config) []string {
	if !cfg.Interworks() {
		return []string{}
	}
	return cfg.NetworkNames()
}

// locate says in h where it is. One that no node has stands with the network of its subscription.
func (p *page) locate(ctx context.Context, h *handset) {
	cfg := p.fleet.Lab()
	if !cfg.Interworks() {
		return
	}
	h.HomeNetwork = cfg.HomeNetwork()
	s := cfg.Subscriber(h.ID)
	msisdn, err := bcd.Parse(strings.TrimPrefix(h.MSISDN, "+"))
	if s == nil && err == nil && h.Error == "" { // it was added while the lab ran
		s = cfg.Newcomer(msisdn)
	}
	if s != nil {
		h.HomeNetwork, h.Movable = cfg.NetworkOfSubscriber(s), true
	}
	h.Network = h.HomeNetwork
	nodes, _ := p.fleet.ServingNodes(ctx, h.ID) // the handset already shows why it cannot be read
	for _, node := range nodes {
		if h.At == "" || cfg.Elements[node].Role == lab.VMSC {
			h.At, h.Network = node, cfg.NetworkOf(node)
		}
	}
}

type move struct {
	Subscriber string `json:"subscriber"`
	To         string `json:"to"`
}

func (p *page) move(ctx context.Context, m move) error {
	to := p.fleet.Lab().Elements[m.To]
	if to == nil || to.Role != lab.VMSC && to.Role != lab.SGSN {
		return errors.New("to: give the name of a VMSC or an SGSN")
	}
	return p.fleet.Move(ctx, m.Subscriber, m.To)
}
