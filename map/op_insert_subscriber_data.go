package gsmmap

import (
	"encoding/binary"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/optional"
)

// InsertSubscriberData gives a VLR or an SGSN a subscription, or a part of one (8.8.1): within
// a location update, or in a dialogue of its own after a change.
var InsertSubscriberData = declare[InsertSubscriberDataArg, Empty](Operation{
	Name: "insertSubscriberData", Code: 7, Family: SubscriberDataMngt, Versions: []Version{V2, V3}, Timer: timerM,
	within: []Family{NetworkLocUp, GPRSLocationUpdate},
	Errors: []ErrorCode{UnidentifiedSubscriber, DataMissing, UnexpectedDataValue},
})

// InsertSubscriberDataArg is the argument of InsertSubscriberData, as far as it bears on
// short messages.
type InsertSubscriberDataArg struct {
	// IMSI is left out within a location update.
	IMSI         bcd.Digits                        `json:"imsi,omitzero"`
	MSISDN       Address                           `json:"msisdn,omitzero"`
	Category     optional.Number[uint8]            `json:"category,omitzero"`
	Status       optional.Number[SubscriberStatus] `json:"subscriberStatus,omitzero"`
	Teleservices []Teleservice                     `json:"teleserviceList,omitzero"`
	// Barring has the call barring services of provisionedSS, one entry for each feature.
	Barring []CallBarring `json:"callBarringInfo,omitzero"`
	// ODB says what the operator bars, if Status is OperatorDeterminedBarring.
	ODB *ODBGeneralData `json:"odb-GeneralData,omitzero"`
	// VLRCAMEL and SGSNCAMEL are written in version 3 only.
	VLRCAMEL  *CAMELSubscriptionInfo `json:"vlrCamelSubscriptionInfo,omitzero"`
	SGSNCAMEL *CAMELSubscriptionInfo `json:"sgsn-CAMEL-SubscriptionInfo,omitzero"`
}

// CallBarring is the state of one barring service for one group of teleservices.
type CallBarring struct {
	Code SSCode `json:"ss-Code"`
	// Teleservice is absent where the state holds for every service.
	Teleservice optional.Number[Teleservice] `json:"ext-Teleservice,omitzero"`
	Status      SSStatus                     `json:"ss-Status"`
}

// ODBGeneralData is the bars of the operator that stop every short message.
type ODBGeneralData struct {
	AllOutgoing bool `json:"allOG-CallsBarred"`
	AllIncoming bool `json:"allIC-CallsBarred"`
}

const (
	odbAllOutgoing = 1 << 31
	odbAllIncoming = 1 << (31 - 19)
)

// Parse implements Parameter.
func (m *InsertSubscriberDataArg) Parse(b []byte, _ Version) error {
	*m = InsertSubscriberDataArg{}
	r := newReader(b)
	r.sequence("InsertSubscriberDataArg")
	for r.Next() {
		switch r.Tag {
		case ctx + 0:
			r.as("imsi").imsi(&m.IMSI)
		case ctx + 1:
			r.as("msisdn").address(&m.MSISDN)
		case ctx + 2:
			m.Category = optional.Some(r.as("category").code())
		case ctx + 3:
			readNumber(r.as("subscriberStatus"), &m.Status)
		case ctxSeq + 6:
			m.Teleservices = readTeleservices(r.as("teleserviceList"), ber.OctetString)
		case ctxSeq + 7:
			outer := r.as("provisionedSS").Enter()
			for r.Next() {
				if r.Tag == ctxSeq+1 {
					m.readBarring(&r)
				}
			}
			r.Leave(outer)
		case ctxSeq + 8:
			outer := r.Enter()
			bits := r.expect(ber.BitString, "odb-GeneralData").leadingWord()
			m.ODB = &ODBGeneralData{AllOutgoing: bits&odbAllOutgoing != 0, AllIncoming: bits&odbAllIncoming != 0}
			r.Leave(outer)
		case vlrCAMELTags.whole:
			m.VLRCAMEL = readCAMEL(r.as("vlrCamelSubscriptionInfo"), vlrCAMELTags)
		case sgsnCAMELTags.whole:
			m.SGSNCAMEL = readCAMEL(r.as("sgsn-CAMEL-SubscriptionInfo"), sgsnCAMELTags)
		}
	}
	return r.Err
}

func (m *InsertSubscriberDataArg) readBarring(r *reader) {
	defer r.Leave(r.Enter())
	if !r.bare(ber.OctetString, "ss-Code") { // optional in version 2, and then it bars nothing that can be named
		return
	}
	code := SSCode(r.code())
	r.expect(ber.Sequence, "callBarringFeatureList").Enter()
	for r.Next() {
		feature, bearer := CallBarring{Code: code}, false
		list := r.Enter()
		for r.Next() {
			switch r.Tag {
			case ctx + 2:
				bearer = true
			case ctx + 3:
				feature.Teleservice = optional.Some(Teleservice(r.as("ext-Teleservice").code()))
			case ctx + 4:
				feature.Status = SSStatus(r.as("ss-Status").code())
			}
		}
		if r.Leave(list); !bearer {
			m.Barring = append(m.Barring, feature)
		}
	}
}

// Append implements Parameter.
func (m *InsertSubscriberDataArg) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.optionalIMSI(ctx+0, "imsi", &m.IMSI)
	w.optionalAddress(ctx+1, "msisdn", &m.MSISDN, maxISDNAddress)
	if m.Category.Present {
		w.code(ctx+2, m.Category.Value)
	}
	writeNumber(&w, ctx+3, m.Status)
	w.teleservices(ctxSeq+6, ber.OctetString, m.Teleservices)
	if len(m.Barring) > 0 {
		list := w.open(ctxSeq + 7)
		for rest := m.Barring; len(rest) > 0; {
			rest = w.barring(rest)
		}
		w.close(list)
	}
	if m.ODB != nil {
		data := w.open(ctxSeq + 8)
		m.ODB.write(&w, v)
		w.close(data)
	}
	if v >= V3 {
		w.camel(vlrCAMELTags, m.VLRCAMEL)
		w.camel(sgsnCAMELTags, m.SGSNCAMEL)
	}
	w.close(seq)
	return w.result(dst)
}

// barring writes the first service of a list with its features, and returns the rest.
func (w *writer) barring(list []CallBarring) []CallBarring {
	code, info := list[0].Code, w.open(ctxSeq+1)
	w.code(ber.OctetString, uint8(code))
	features := w.open(ber.Sequence)
	for ; len(list) > 0 && list[0].Code == code; list = list[1:] {
		feature := w.open(ber.Sequence)
		if t := list[0].Teleservice; t.Present {
			w.code(ctx+3, uint8(t.Value))
		}
		w.code(ctx+4, uint8(list[0].Status))
		w.close(feature)
	}
	w.close(features)
	w.close(info)
	return list
}

func (m *ODBGeneralData) write(w *writer, v Version) {
	var bits uint32
	n := 6 // all that version 2 has
	if m.AllOutgoing {
		bits |= odbAllOutgoing
	}
	if v >= V3 {
		if n = 15; m.AllIncoming {
			bits, n = bits|odbAllIncoming, 20
		}
	}
	var word [4]byte
	binary.BigEndian.PutUint32(word[:], bits)
	w.b = ber.AppendBits(w.b, ber.BitString, word[:(n+7)/8], n)
}

// readTeleservices reads the codes of a list that have tag t.
func readTeleservices(r *reader, t ber.Tag) (codes []Teleservice) {
	outer := r.Enter()
	for r.Next() {
		if r.Tag == t {
			codes = append(codes, Teleservice(r.code()))
		}
	}
	r.Leave(outer)
	return codes
}

func (w *writer) teleservices(list, item ber.Tag, codes []Teleservice) {
	if len(codes) == 0 {
		return
	}
	mark := w.open(list)
	for _, code := range codes {
		w.code(item, uint8(code))
	}
	w.close(mark)
}
