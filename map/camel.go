package gsmmap

import (
	"errors"
	"math"

	"github.com/smslab/smslab/internal/codec/ber"
)

// DefaultSMSHandling says what becomes of a message when the gsmSCF does not.
type DefaultSMSHandling uint8

// The values of DefaultSMSHandling.
const (
	ContinueTransaction DefaultSMSHandling = 0
	ReleaseTransaction  DefaultSMSHandling = 1
)

var defaultHandlingNames = names{"continueTransaction", "releaseTransaction"}

// Releases reads 2 to 31 as continue, and what is above as release (17.7.1).
func (v DefaultSMSHandling) Releases() bool { return v == ReleaseTransaction || v > 31 }

// String is v's ASN.1 name, or its number if it has none.
func (v DefaultSMSHandling) String() string { return defaultHandlingNames.text(uint8(v)) }

// MarshalText writes v's name.
func (v DefaultSMSHandling) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a number.
func (v *DefaultSMSHandling) UnmarshalText(text []byte) error {
	return defaultHandlingNames.unmarshal((*uint8)(v), text)
}

// MTTPDUType is a kind of TPDU on which an mt-sms-CSI can trigger.
type MTTPDUType uint8

// The values of MTTPDUType.
const (
	SMSDeliver      MTTPDUType = 0
	SMSStatusReport MTTPDUType = 2
)

var tpduTypeNames = names{"sms-DELIVER", "sms-SUBMIT-REPORT", "sms-STATUS-REPORT"}

// String is v's ASN.1 name, or its number if it has none.
func (v MTTPDUType) String() string { return tpduTypeNames.text(uint8(v)) }

// MarshalText writes v's name.
func (v MTTPDUType) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a number.
func (v *MTTPDUType) UnmarshalText(text []byte) error {
	return tpduTypeNames.unmarshal((*uint8)(v), text)
}

// SMSCSI is an mo-sms-CSI or an mt-sms-CSI. Each has just one trigger detection point, whose
// data these are. The zero SMSCSI is absent.
type SMSCSI struct {
	ServiceKey uint32             `json:"serviceKey"`
	SCF        Address            `json:"gsmSCF-Address"`
	Default    DefaultSMSHandling `json:"defaultSMS-Handling"`
}

// IsZero tells whether c is absent.
func (c SMSCSI) IsZero() bool { return c.SCF.IsZero() }

// CAMELSubscriptionInfo is VlrCamelSubscriptionInfo or SGSN-CAMEL-SubscriptionInfo, as far as
// it bears on short messages.
type CAMELSubscriptionInfo struct {
	MO SMSCSI `json:"mo-sms-CSI,omitzero"`
	MT SMSCSI `json:"mt-sms-CSI,omitzero"`
	// TPDUs limits MT to these kinds. Without it, every kind triggers.
	TPDUs []MTTPDUType `json:"tpdu-TypeCriterion,omitzero"`
}

// camelTags are where the two forms differ.
type camelTags struct{ whole, mo, mt, criteria ber.Tag }

var (
	vlrCAMELTags  = camelTags{ctxSeq + 13, ctxSeq + 6, ctxSeq + 10, ctxSeq + 11}
	sgsnCAMELTags = camelTags{ctxSeq + 17, ctxSeq + 1, ctxSeq + 3, ctxSeq + 4}
)

// SMS-TriggerDetectionPoint, and the phase of CAMEL that brought each.
const (
	smsCollectedInfo, moPhase   = 1, 3
	smsDeliveryRequest, mtPhase = 2, 4
)

func readCAMEL(r *reader, tags camelTags) *CAMELSubscriptionInfo {
	defer r.Leave(r.Enter())
	info := new(CAMELSubscriptionInfo)
	for r.Next() {
		switch r.Tag {
		case tags.mo:
			info.MO.read(r.as("mo-sms-CSI"), smsCollectedInfo)
		case tags.mt:
			info.MT.read(r.as("mt-sms-CSI"), smsDeliveryRequest)
		case tags.criteria:
			info.readCriteria(r.as("mt-smsCAMELTDP-CriteriaList"))
		}
	}
	return info
}

// read passes over the data of any other detection point (17.7.1).
func (c *SMSCSI) read(r *reader, point uint8) {
	defer r.Leave(r.Enter())
	if !r.bare(ctxSeq+0, "sms-CAMEL-TDP-DataList") {
		return
	}
	for r.Enter(); r.Next(); {
		var data SMSCSI
		list := r.Enter()
		at := r.expect(ctx+0, "sms-TriggerDetectionPoint").Enumerated()
		data.ServiceKey = r.expect(ctx+1, "serviceKey").Integer(math.MaxInt32)
		r.expect(ctx+2, "gsmSCF-Address").address(&data.SCF)
		data.Default = DefaultSMSHandling(r.expect(ctx+3, "defaultSMS-Handling").Enumerated())
		r.Leave(list)
		if at == point {
			*c = data
		}
	}
}

func (m *CAMELSubscriptionInfo) readCriteria(r *reader) {
	defer r.Leave(r.Enter())
	for r.Next() {
		list := r.Enter()
		at := r.expect(ber.Enumerated, "sms-TriggerDetectionPoint").Enumerated()
		if at == smsDeliveryRequest && r.bare(ctxSeq+0, "tpdu-TypeCriterion") {
			for r.Enter(); r.Next(); {
				m.TPDUs = append(m.TPDUs, MTTPDUType(r.Enumerated()))
			}
		}
		r.Leave(list)
	}
}

func (w *writer) camel(tags camelTags, m *CAMELSubscriptionInfo) {
	if m == nil {
		return
	}
	whole := w.open(tags.whole)
	w.csi(tags.mo, &m.MO, smsCollectedInfo, moPhase)
	w.csi(tags.mt, &m.MT, smsDeliveryRequest, mtPhase)
	if len(m.TPDUs) > 0 {
		list, criteria := w.open(tags.criteria), w.open(ber.Sequence)
		w.integer(ber.Enumerated, smsDeliveryRequest)
		types := w.open(ctxSeq + 0)
		for _, t := range m.TPDUs {
			w.integer(ber.Enumerated, int64(t))
		}
		w.close(types)
		w.close(criteria)
		w.close(list)
	}
	w.close(whole)
}

func (w *writer) csi(t ber.Tag, c *SMSCSI, point, phase int64) {
	if *c == (SMSCSI{}) {
		return
	}
	if c.ServiceKey > math.MaxInt32 {
		w.fail("serviceKey", errors.New("it is above 2147483647"))
	}
	csi, list, data := w.open(t), w.open(ctxSeq+0), w.open(ber.Sequence)
	w.integer(ctx+0, point)
	w.integer(ctx+1, int64(c.ServiceKey))
	w.address(ctx+2, "gsmSCF-Address", &c.SCF, maxISDNAddress)
	w.integer(ctx+3, int64(c.Default))
	w.close(data)
	w.close(list)
	w.integer(ctx+1, phase)
	w.close(csi)
}

// SpecificCSIWithdraw is the bits of SpecificCSI-Withdraw that bear on short messages.
type SpecificCSIWithdraw struct {
	MO bool `json:"mo-sms-csi"`
	MT bool `json:"mt-sms-csi"`
}

const (
	withdrawMO = 1 << (31 - 5)
	withdrawMT = 1 << (31 - 9)
)

func (m SpecificCSIWithdraw) write(w *writer, t ber.Tag) {
	var bits uint32
	if m.MO {
		bits |= withdrawMO
	}
	if m.MT {
		bits |= withdrawMT
	}
	if bits != 0 {
		w.b = ber.AppendBits(w.b, t, []byte{byte(bits >> 24), byte(bits >> 16)}, 14)
	}
}
