package gsmmap

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
)

// DeleteSubscriberData withdraws services at a VLR or an SGSN (8.8.2), which
// InsertSubscriberData cannot do.
var DeleteSubscriberData = declare[DeleteSubscriberDataArg, Empty](Operation{
	Name: "deleteSubscriberData", Code: 8, Family: SubscriberDataMngt, Versions: []Version{V2, V3}, Timer: timerM,
	Errors: []ErrorCode{UnidentifiedSubscriber, DataMissing, UnexpectedDataValue},
})

// DeleteSubscriberDataArg is the argument of DeleteSubscriberData.
type DeleteSubscriberDataArg struct {
	IMSI bcd.Digits `json:"imsi"`
	// Teleservices leaves out the bearer services of the list.
	Teleservices []Teleservice `json:"basicServiceList,omitzero"`
	// WithdrawCAMEL takes every CSI away, and WithdrawCSI some. They are written in version 3 only.
	WithdrawCAMEL bool                `json:"camelSubscriptionInfoWithdraw,omitzero"`
	WithdrawCSI   SpecificCSIWithdraw `json:"specificCSI-Withdraw,omitzero"`
}

// Parse implements Parameter.
func (m *DeleteSubscriberDataArg) Parse(b []byte, _ Version) error {
	*m = DeleteSubscriberDataArg{}
	r := newReader(b)
	r.sequence("DeleteSubscriberDataArg")
	r.expect(ctx+0, "imsi").imsi(&m.IMSI)
	if r.bare(ctxSeq+1, "basicServiceList") {
		m.Teleservices = readTeleservices(&r, ctx+3)
	}
	for r.Next() {
		switch r.Tag {
		case ctx + 9:
			m.WithdrawCAMEL = r.as("camelSubscriptionInfoWithdraw").Null()
		case ctx + 15:
			bits := r.as("specificCSI-Withdraw").leadingWord()
			m.WithdrawCSI = SpecificCSIWithdraw{MO: bits&withdrawMO != 0, MT: bits&withdrawMT != 0}
		}
	}
	return r.Err
}

// Append implements Parameter.
func (m *DeleteSubscriberDataArg) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.imsi(ctx+0, "imsi", &m.IMSI)
	w.teleservices(ctxSeq+1, ctx+3, m.Teleservices)
	if v >= V3 {
		w.null(ctx+9, m.WithdrawCAMEL)
		m.WithdrawCSI.write(&w, ctx+15)
	}
	w.close(seq)
	return w.result(dst)
}
