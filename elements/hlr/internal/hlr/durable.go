package hlr

import (
	"encoding/binary"
	"errors"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sched"
)

const (
	// subscriberTable has, by IMSI, those who have changed since they were provisioned: a
	// savedRecord and a savedCentre for each that waits, or the version alone for one removed.
	subscriberTable = "hlr.subscribers"
	// alertTable has as its keys the savedAlerts that are not answered yet.
	alertTable    = "hlr.alerts"
	recordVersion = 1
	// camelVersion is a subscriber's record with a savedCAMEL before the savedRecord.
	camelVersion = 2

	// After a restart the links are still down, so an owed alert is tried again and again.
	owedPause = time.Second
	owedTries = 60
)

var errRecord = errors.New("a record of the HLR cannot be read")

type savedRecord struct {
	MSISDN, Alert, VLR number
	Paths              [2]savedPath
	LMSI               uint32
	HasLMSI, MCEF      bool
	// As subscription.Directions.
	NotProvisioned, Barred, OperatorBarred uint8
}

type savedPath struct {
	Node            number
	State           uint8 // purged in the lowest bit, and noCSI above it
	Absent, HasMNRR bool
	MNRR            uint8
}

type savedCentre struct {
	Nature, Plan, Missed, Length uint8
	Digits                       [20]byte // packed
}

type savedAlert struct {
	IMSI   number
	Centre savedCentre
}

func appendSaved[T savedRecord | savedCentre | savedAlert | savedCAMEL](dst []byte, v T) []byte {
	dst, _ = binary.Append(dst, binary.BigEndian, &v) // their sizes are fixed
	return dst
}

func keyOf(imsi number) []byte { return binary.BigEndian.AppendUint64(nil, uint64(imsi)) }

func (c centre) saved() savedCentre {
	s := savedCentre{Nature: uint8(c.address.Nature), Plan: uint8(c.address.Plan), Missed: uint8(c.missed), Length: uint8(c.address.Digits.Len())}
	copy(s.Digits[:], c.address.Digits.AppendPacked(nil, 0))
	return s
}

func (s savedCentre) centre() (centre, error) {
	digits, err := bcd.Unpack(s.Digits[:], int(s.Length))
	return centre{gsmmap.Address{Nature: gsmmap.Nature(s.Nature), Plan: gsmmap.Plan(s.Plan), Digits: digits}, int(s.Missed)}, err
}

func (r *record) saved() savedRecord {
	s := savedRecord{
		MSISDN: r.msisdn, Alert: r.alert, VLR: r.vlr, LMSI: uint32(r.lmsi.Value), HasLMSI: r.lmsi.Present, MCEF: r.mcef,
		NotProvisioned: uint8(r.services.NotProvisioned), Barred: uint8(r.services.Barred), OperatorBarred: uint8(r.services.OperatorBarred),
	}
	for d, p := range r.paths {
		s.Paths[d] = savedPath{p.node, uint8(p.noCSI) << 1, p.absent, p.mnrr.Present, uint8(p.mnrr.Value)}
		if p.purged {
			s.Paths[d].State |= 1
		}
	}
	return s
}

func (s *savedRecord) record(imsi number) record {
	r := record{msisdn: s.MSISDN, imsi: imsi, alert: s.Alert, vlr: s.VLR, mcef: s.MCEF, services: subscription.Services{
		NotProvisioned: subscription.Directions(s.NotProvisioned), Barred: subscription.Directions(s.Barred), OperatorBarred: subscription.Directions(s.OperatorBarred),
	}}
	r.lmsi.Value, r.lmsi.Present = gsmmap.LMSI(s.LMSI), s.HasLMSI
	for d, p := range s.Paths {
		// An older store may have a reason that this path cannot hold.
		mnrr := storable(domain(d), reason{Value: gsmmap.AbsentDiagnostic(p.MNRR), Present: p.HasMNRR})
		r.paths[d] = path{p.Node, p.State&1 != 0, p.Absent, mnrr, subscription.Directions(p.State >> 1)}
	}
	return r
}

// save notes a subscriber's present state on disk, if there is one.
func (s *store) save(imsi number) {
	if s.disk == nil {
		return
	}
	value := []byte{recordVersion}
	if r, ok := s.findIMSI(imsi.digits()); ok {
		if r.camel != 0 {
			value = appendSaved([]byte{camelVersion}, saveCAMEL(s.profiles.at(r.camel)))
		}
		value = appendSaved(value, r.saved())
		for _, c := range s.centres(&r) {
			value = appendSaved(value, c.saved())
		}
	}
	s.disk.Put(subscriberTable, keyOf(imsi), value)
}

// owe notes that an alert is under way, or with false that it no longer is.
func (s *store) owe(imsi number, sc centre, owed bool) {
	if s.disk == nil {
		return
	}
	if key := appendSaved(nil, savedAlert{imsi, sc.saved()}); owed {
		s.disk.Put(alertTable, key, []byte{recordVersion})
	} else {
		s.disk.Delete(alertTable, key)
	}
}

// Restore merges what Env.Store holds into the subscribers provisioned so far, and stores every
// change from then on. It sends the alerts that were owed. With no store it does nothing.
func (h *HLR) Restore() error {
	disk := h.env.Store
	if disk == nil {
		return nil
	}
	if err := disk.Each(subscriberTable, h.restoreSubscriber); err != nil {
		return err
	}
	h.store.disk = disk
	return disk.Each(alertTable, func(key, _ []byte) error {
		var owed savedAlert
		if _, err := binary.Decode(key, binary.BigEndian, &owed); err != nil {
			return errRecord
		}
		sc, err := owed.Centre.centre()
		if err == nil {
			h.alertLater(owedAlert{owed.IMSI, sc, owedTries})
		}
		return err
	})
}

func (h *HLR) restoreSubscriber(key, value []byte) error {
	if len(key) != 8 || len(value) == 0 || value[0] != recordVersion && value[0] != camelVersion {
		return errRecord
	}
	imsi := number(binary.BigEndian.Uint64(key))
	if old, ok := h.store.findIMSI(imsi.digits()); ok {
		h.store.remove(&old)
	}
	if len(value) == 1 {
		return nil
	}
	var camel subscription.CAMEL
	body := value[1:]
	if value[0] == camelVersion {
		var err error
		camel, body, err = readCAMEL(body)
		if err != nil {
			return errRecord
		}
	}
	var saved savedRecord
	n, err := binary.Decode(body, binary.BigEndian, &saved)
	if err != nil {
		return errRecord
	}
	list := make([]savedCentre, len(body[n:])/binary.Size(savedCentre{}))
	if m, err := binary.Decode(body[n:], binary.BigEndian, list); err != nil || n+m != len(body) {
		return errRecord
	}
	centres := make([]centre, len(list))
	for i, c := range list {
		centres[i], err = c.centre()
		if err != nil {
			return errRecord
		}
	}
	r := saved.record(imsi)
	if !r.imsi.valid() || !r.msisdn.valid() || r.alert != 0 && !r.alert.valid() {
		return errRecord
	}
	r.camel = h.store.profileOf(camel)
	for _, own := range [...]number{r.msisdn, r.alertNumber()} {
		if other, ok := h.store.findMSISDN(own.digits()); ok {
			h.log.Warn("a stored subscriber replaces a subscriber of the lab file who has the same number", "stored", r.String(), "lab", other.String())
			h.store.remove(&other)
		}
	}
	h.store.put(&r)
	h.store.setCentres(&r, centres)
	return nil
}

// owedAlert is an alert to send, and how often it is tried at once before it counts as missed.
type owedAlert struct {
	imsi  number
	sc    centre
	tries int
}

func (h *HLR) alertLater(a owedAlert) {
	h.owed = append(h.owed, a)
	if len(h.owed) == 1 {
		h.env.Loop.Start(&h.owedTimer, owedPause, sched.Func(h.sendOwed))
	}
}

func (h *HLR) sendOwed() {
	owed := h.owed
	h.owed = nil
	for _, a := range owed {
		if r, ok := h.store.findIMSI(a.imsi.digits()); ok {
			h.sendAlert(r.alertNumber(), a)
		} else {
			h.store.owe(a.imsi, a.sc, false)
		}
	}
}
