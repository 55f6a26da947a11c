package launch

import (
	"errors"
	"net"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch/netns"
)

// placeInNamespaces gives each element a host of its own, and its addresses there.
func (l *Lab) placeInNamespaces(cfg *lab.Config) (hosts map[string]*netns.Host, err error) {
	if cfg.HasExternal() {
		return nil, errors.New("--mode netns is a closed network, from which an external element cannot be reached: use --mode process")
	}
	if l.network, err = netns.NewNetwork(); err != nil {
		return nil, err
	}
	hosts = map[string]*netns.Host{}
	for _, name := range cfg.Own() {
		host, err := l.network.AddHost()
		if err != nil {
			return nil, err
		}
		e := cfg.Elements[name]
		hosts[name], e.Control = host, net.JoinHostPort(host.Addr.String(), "8000")
		if cfg.SMPPListen(name) != lab.None {
			e.SMPP = net.JoinHostPort(host.Addr.String(), "2775")
		}
		if cfg.CBSPListen(name) != lab.None {
			e.CBSP = net.JoinHostPort(host.Addr.String(), "48049")
		}
		if e.Role.Signalling() && e.Listen != lab.None {
			e.Listen = net.JoinHostPort(host.Addr.String(), "2905")
		}
	}
	for i := range cfg.Links {
		cfg.Links[i].Local = ""
	}
	return hosts, nil
}
