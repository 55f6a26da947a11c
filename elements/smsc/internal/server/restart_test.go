package server

import (
	"encoding/binary"
	"log/slog"
	"maps"
	"net"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/test/storetest"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/tpdu"
)

// durableRig is a bound session, with no connection, at a durable SMSC whose gateway delivers everything.
type durableRig struct {
	t         testing.TB
	loop      *sched.Loop
	store     network.MemoryStore
	centre    *smsc.SMSC
	session   *session
	delivered []tpdu.UserData
}

func newDurableRig(t testing.TB) *durableRig {
	r := &durableRig{t: t, loop: sched.New(), store: network.MemoryStore{}}
	t.Cleanup(r.loop.Close)
	r.mustRestart()
	return r
}

func (r *durableRig) ForwardMT(m *network.MTData, reply network.Replier) {
	var d tpdu.Deliver
	if d.Parse(slices.Clone(m.TPDU)) == nil {
		r.delivered = append(r.delivered, d.UserData)
	}
	r.loop.Defer(func() { reply.Reply(&network.Report{}) })
}

func (r *durableRig) restart() (err error) {
	log := slog.New(slog.DiscardHandler)
	s := &Server{cfg: Config{Loop: r.loop, Log: log, Trace: func(string, smpp.Alphabets, bool, []byte) {}}, answers: map[Answer]uint64{}}
	conn, _ := net.Pipe()
	r.loop.Do(func() {
		if r.centre != nil {
			r.centre.Close()
		}
		r.centre = smsc.New(network.Env{Loop: r.loop, Log: log, Store: r.store}, smsc.Config{Gateway: r})
		err = r.centre.Restore()
		if err != nil {
			r.centre.Close()
			return
		}
		s.Attach(r.centre, []Account{{SystemID: "app"}})
		r.session = newSession(s, conn)
		r.session.bind, r.session.version = smpp.BindTransceiver, smpp.Version
		r.session.join(s.accounts["app"])
	})
	return err
}

func (r *durableRig) mustRestart() {
	r.t.Helper()
	if err := r.restart(); err != nil {
		r.t.Fatal(err)
	}
}

func (r *durableRig) submit(p smpp.PDU) {
	r.t.Helper()
	var response smpp.PDU
	r.loop.Do(func() { response = r.session.responseTo(&p, nil) })
	if response.Status != smpp.StatusOK {
		r.t.Fatalf("the submission got %v", response.Status)
	}
}

func (r *durableRig) advance(d time.Duration) { r.loop.Do(func() { r.loop.Advance(d) }) }

// want checks the messages that a handset can join from what was delivered, in the order of their completion.
func (r *durableRig) want(texts ...string) {
	r.t.Helper()
	var got []string
	open := map[tpdu.Concat]map[uint8]tpdu.UserData{}
	for _, u := range r.delivered {
		concat, _ := u.Header().Concat()
		key := tpdu.Concat{Ref: concat.Ref, Total: concat.Total}
		if open[key] == nil {
			open[key] = map[uint8]tpdu.UserData{}
		}
		open[key][concat.Seq] = u
		if len(open[key]) < int(concat.Total) {
			continue
		}
		var parts []tpdu.UserData
		for _, seq := range slices.Sorted(maps.Keys(open[key])) {
			parts = append(parts, open[key][seq])
		}
		text, _ := sms.Join(parts)
		got = append(got, text)
		delete(open, key)
	}
	if !slices.Equal(got, texts) {
		r.t.Errorf("the handset has %q, want %q", got, texts)
	}
}

func plain(coding uint8, body string) smpp.PDU {
	return smpp.PDU{
		Command: smpp.SubmitSM, Source: "Bank", DestTON: 1, DestNPI: 1, Dest: "447700900102",
		RegisteredDelivery: 1, DataCoding: coding, ShortMessage: []byte(body),
	}
}

// latin1Part is one of two parts with the reference 1, which is also the first that the SMSC uses.
func latin1Part(seq byte, body string) smpp.PDU {
	p := plain(smpp.CodingLatin1, "\x05\x00\x03\x01\x02"+string(seq)+body)
	p.ESMClass = smpp.ESMHeader
	return p
}

func sarPart(ref uint16, seq byte, body string) smpp.PDU {
	p := plain(smpp.CodingDefault, body)
	p.Add(smpp.TagSARRef, byte(ref>>8), byte(ref))
	p.Add(smpp.TagSARTotal, 2)
	p.Add(smpp.TagSARSeq, seq)
	return p
}

// A part with this text needs two SMS, as it must become UCS2.
var longLatin1, longText = strings.Repeat("\xe1", 134), strings.Repeat("á", 134)

func TestPartsAreJoinedAcrossARestart(t *testing.T) {
	t.Parallel()
	r := newDurableRig(t)
	r.submit(latin1Part(1, longLatin1))
	r.submit(sarPart(0x0200, 1, "first "))
	r.submit(sarPart(0x0002, 1, "second ")) // both references fold to 2
	r.mustRestart()
	r.submit(latin1Part(2, "end"))
	r.submit(sarPart(0x0002, 2, "two"))
	r.submit(sarPart(0x0200, 2, "one"))
	r.want(longText+"end", "second two", "first one")
	if left := r.store["client_parts"]; len(left) > 0 {
		t.Errorf("%d parts stay in the store", len(left))
	}
}

func TestAPartThatGoesAloneIsNotJoinedWithAnother(t *testing.T) {
	t.Parallel()
	r := newDurableRig(t)
	r.submit(latin1Part(1, longLatin1))
	delete(r.store, "client_parts") // as an earlier version left it
	r.mustRestart()
	r.submit(latin1Part(2, "end"))
	r.advance(time.Minute)
	r.advance(seriesTime)
	r.want(longText)
}

// FuzzSMSC gives a durable SMSC a request, and then a damaged record. The request gets an answer, and what it stores
// can be read back. The record is refused, or the SMSC goes on working.
func FuzzSMSC(f *testing.F) {
	fill := func(r *durableRig) {
		r.submit(plain(smpp.CodingDefault, "delivered"))
		r.submit(latin1Part(1, longLatin1))
		r.submit(sarPart(7, 2, "second"))
	}
	seeds := newDurableRig(f)
	fill(seeds)
	requests := []smpp.PDU{
		latin1Part(2, "end"), sarPart(7, 1, "first"), plain(smpp.CodingUCS2, "\x04\x14"),
		{Command: smpp.ReplaceSM, MessageID: "3", Validity: "000001000000000R", ShortMessage: []byte("new")},
		{Command: smpp.CancelSM, MessageID: "3"},
		{Command: smpp.SubmitMulti, Destinations: []smpp.Destination{{Flag: smpp.DestAddress, Addr: "4477"}}},
	}
	for i, record := range storetest.Records(seeds.store) {
		pdu, err := requests[i%len(requests)].Append(nil)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(pdu[4:], uint8(i), seeds.store[record.Table][record.Key])
	}
	f.Fuzz(func(t *testing.T, request []byte, which uint8, value []byte) {
		r := newDurableRig(t)
		fill(r)
		var p smpp.PDU
		pdu := append(binary.BigEndian.AppendUint32(nil, uint32(4+len(request))), request...)
		if p.Parse(pdu) == nil && !p.Command.IsResponse() {
			r.loop.Do(func() { r.session.receive(pdu) })
			if len(r.session.server.answers) == 0 && len(r.session.transactions) == 0 {
				t.Fatalf("%v has no answer", p.Command)
			}
		}
		r.mustRestart()
		storetest.Overwrite(r.store, which, value)
		if r.restart() != nil {
			return
		}
		for _, p := range requests[:2] {
			r.loop.Do(func() { r.session.responseTo(&p, nil) })
		}
		r.advance(time.Hour)
		r.delivered = nil
		good := plain(smpp.CodingDefault, "good")
		good.Dest = "15550100"
		r.submit(good)
		r.want("good")
	})
}
