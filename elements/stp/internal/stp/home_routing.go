package stp

import (
	"slices"

	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// HomeRouting gives routing queries to the SMS router, on their way to the HLR. TS 29.002 23.3
// leaves open how that is done.
type HomeRouting struct {
	Router mtp3.PointCode
	HLRs   map[mtp3.PointCode]bool
	// A sender is trusted only if both its point code and its global title are.
	TrustedCodes  map[mtp3.PointCode]bool
	TrustedTitles map[bcd.Digits]bool
	// Shards has the global title that goes with each point code of a load's shards, which are trusted too.
	Shards map[mtp3.PointCode]bcd.Digits
	// OpenTitles can be called by anyone, which leaves a way round the router.
	OpenTitles map[bcd.Digits]bool

	message tcap.Message
}

// Relay returns the router's point code for a query that would go to dpc, and otherwise dpc.
func (h *HomeRouting) Relay(m *sccp.Message, opc, dpc mtp3.PointCode) mtp3.PointCode {
	if !h.HLRs[dpc] || m.Type.IsService() || h.OpenTitles[m.Called.GlobalTitle.Digits] {
		return dpc
	}
	calling := m.Calling.GlobalTitle.Digits
	if title, ok := h.Shards[opc]; ok && title == calling {
		return dpc
	}
	if h.TrustedCodes[opc] && (calling.IsZero() || h.TrustedTitles[calling]) || !h.mayQuery(m) {
		return dpc
	}
	if m.Called.SSN == 0 {
		m.Called.SSN = sccp.HLR
	}
	return h.Router
}

// mayQuery also holds for what cannot be read here, and for a dialogue in which a query may follow.
func (h *HomeRouting) mayQuery(m *sccp.Message) bool {
	t := &h.message
	if m.Segmentation.Present {
		return true
	}
	err := t.Parse(m.Data)
	if t.Type != tcap.Begin {
		return false
	}
	invokes := func(op *gsmmap.Operation) func(tcap.Component) bool {
		return func(c tcap.Component) bool { return c.Type == tcap.Invoke && c.Code == tcap.LocalCode(int32(op.Code)) }
	}
	if err != nil || slices.ContainsFunc(t.Components, invokes(gsmmap.SendRoutingInfoForSM.Operation)) {
		return true
	}
	context, _ := gsmmap.ContextOf(t.Dialogue.Context)
	return context.Family == gsmmap.ShortMsgGateway && !slices.ContainsFunc(t.Components, invokes(gsmmap.ReportSMDeliveryStatus.Operation))
}

// Bypasses tells whether a message would reach an HLR on its point code, and so with no translation here.
func (h *HomeRouting) Bypasses(t *mtp3.Transfer) bool {
	return h != nil && h.HLRs[t.DPC] && !h.TrustedCodes[t.OPC] && len(h.OpenTitles) == 0
}
