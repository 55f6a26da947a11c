package node

import (
	"fmt"
	"net/http"

	"github.com/smslab/smslab/elements"
	"github.com/smslab/smslab/elements/vmsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
)

type vmscRole struct {
	baseRole
	vmsc *vmsc.VMSC
}

func (r *vmscRole) start(env elements.Env, cfg *lab.Config) error {
	settings := vmsc.Config{SC: titleOf(cfg, lab.SMSC)}
	if len(cfg.Names(lab.HLR)) == 1 { // of several, each subscriber's number finds the right one
		settings.HLR = titleOf(cfg, lab.HLR)
	}
	r.vmsc = vmsc.New(env, settings)
	for name, s := range cfg.Subscribers {
		if !cfg.SameNode(r.node.name, cfg.Serving(s)) {
			continue
		}
		h, err := r.vmsc.AddHandset(vmsc.Subscriber{Name: name, MSISDN: s.MSISDN.Digits, IMSI: s.IMSI.Digits})
		if err != nil {
			return fmt.Errorf("subscriber %s: %w", name, err)
		}
		if s.Memory != nil {
			h.SetMemory(*s.Memory)
		}
		if s.Detached {
			h.Detach()
		}
	}
	return nil
}

func (r *vmscRole) stop() {
	if r.vmsc != nil {
		r.vmsc.Close()
	}
}

func (r *vmscRole) routes(mux *http.ServeMux) { r.handsetRoutes(mux) }

func visitorOf(h *vmsc.Handset) control.Visitor {
	s := h.Status()
	return control.Visitor{Attached: s.Attached, VLRMNRF: s.MNRF}
}
