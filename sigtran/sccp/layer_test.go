package sccp

import (
	"bytes"
	"errors"
	"log/slog"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sched"
)

// point is a layer with its user and its MTP, which record what they are given.
type point struct {
	*Layer
	t        *testing.T
	log      bytes.Buffer
	sent     []mtp3.Transfer
	unitdata []Unitdata
	notices  []Notice
}

type senderFunc func(*mtp3.Transfer) error

func (f senderFunc) Send(t *mtp3.Transfer) error { return f(t) }

func newPoint(t *testing.T, cfg Config) *point {
	p, loop := &point{t: t}, sched.New()
	t.Cleanup(loop.Close)
	cfg.Log = slog.New(slog.NewTextHandler(&p.log, nil))
	p.Layer = New(loop, cfg, senderFunc(func(t *mtp3.Transfer) error {
		p.sent = append(p.sent, *t)
		p.sent[len(p.sent)-1].Data = bytes.Clone(t.Data)
		return nil
	}))
	p.Bind(HLR, p)
	p.Bind(MSC, p)
	return p
}

func (p *point) Unitdata(u *Unitdata) {
	p.unitdata = append(p.unitdata, *u)
	p.unitdata[len(p.unitdata)-1].Data = bytes.Clone(u.Data)
}

func (p *point) Notice(n *Notice) { p.notices = append(p.notices, *n) }

// send returns the transfers that u became.
func (p *point) send(u Unitdata) []mtp3.Transfer {
	p.t.Helper()
	p.sent = nil
	p.loop.Do(func() {
		if err := p.Send(&u); err != nil {
			p.t.Fatal(err)
		}
	})
	return p.sent
}

func (p *point) receive(transfers ...mtp3.Transfer) {
	for _, t := range transfers {
		t.Data = bytes.Clone(t.Data)
		p.loop.Do(func() { p.Receive(&t) })
	}
}

func pair(t *testing.T) (a, b *point) {
	return newPoint(t, Config{PointCode: 3, Routes: []Route{{DPC: 1}}}), newPoint(t, Config{PointCode: 1})
}

func parse(t *testing.T, transfer mtp3.Transfer) (m Message) {
	t.Helper()
	if err := m.Parse(transfer.Data); err != nil {
		t.Fatal(err)
	}
	return m
}

func counting(n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = byte(i % 251)
	}
	return b
}

func TestRouting(t *testing.T) {
	p := newPoint(t, Config{PointCode: 3, NI: mtp3.National, Routes: []Route{
		{Prefix: bcd.MustParse("44"), DPC: 10}, {Prefix: bcd.MustParse("447"), DPC: 11, SSN: VLR}, {DPC: 12},
	}})
	for _, c := range []struct {
		called Address
		dpc    mtp3.PointCode
		ssn    SSN
	}{
		{E164(bcd.MustParse("4412"), HLR), 10, HLR},
		{hlr, 11, HLR},
		{E164(bcd.MustParse("447"), 0), 11, VLR},
		{E164(bcd.MustParse("4"), HLR), 12, HLR},
		{Address{RouteOnSSN: true, PointCode: 9, SSN: MSC}, 9, MSC},
	} {
		got := p.send(Unitdata{Called: c.called, Calling: gmsc, Class: 1, SequenceControl: 0x15, Data: payload})[0]
		if got.OPC != 3 || got.DPC != c.dpc || got.NI != mtp3.National || got.SLS != 5 || parse(t, got).Called.SSN != c.ssn {
			t.Errorf("%v went as %+v, want DPC %v and SSN %d", c.called, got, c.dpc, c.ssn)
		}
	}
}

func TestNoRouteIsExplained(t *testing.T) {
	p := newPoint(t, Config{PointCode: 3, Routes: []Route{{Prefix: bcd.MustParse("33"), DPC: 10}}})
	p.loop.Do(func() {
		err := p.Send(&Unitdata{Called: hlr, Calling: gmsc, Data: payload})
		if e, ok := errors.AsType[*Error](err); !ok || e.Cause != NoTranslationForAddress {
			t.Errorf("got %v", err)
		}
	})
	for _, want := range []string{"447700900001", "33* to point code 10", "add a route"} {
		if !strings.Contains(p.log.String(), want) {
			t.Errorf("the log lacks %q: %s", want, &p.log)
		}
	}
}

func TestAnswerGoesBackTheWayItCame(t *testing.T) {
	a, b := pair(t)
	request := a.send(Unitdata{Called: hlr, Calling: onSSN(MSC), Data: payload})[0]
	request.Via, request.NI, request.DPC = 77, mtp3.National, 200
	b.receive(request)
	u := b.unitdata[0]
	answer := b.send(Unitdata{Called: u.Calling, Calling: u.Called, Data: payload, Origin: u.Origin})[0]
	if answer.OPC != 200 || answer.DPC != 3 || answer.Via != 77 || answer.NI != mtp3.National {
		t.Errorf("got %+v", answer)
	}
}

func TestLocalDeliveryWaitsForTheCallToEnd(t *testing.T) {
	p := newPoint(t, Config{PointCode: 3})
	p.loop.Do(func() {
		if err := p.Send(&Unitdata{Called: onSSN(HLR), Calling: gmsc, Data: counting(600)}); err != nil || p.unitdata != nil {
			t.Errorf("error %v, delivered %d", err, len(p.unitdata))
		}
	})
	if len(p.unitdata) != 1 || !bytes.Equal(p.unitdata[0].Data, counting(600)) || p.sent != nil {
		t.Errorf("delivered %v, sent %v", p.unitdata, p.sent)
	}
}

func TestWhatMTPCouldNotSendGivesOneNoticeOnRequest(t *testing.T) {
	a, _ := pair(t)
	u := Unitdata{Called: hlr, Calling: gmsc, Data: counting(600)}
	for _, u.ReturnOnError = range []bool{false, true} {
		for _, segment := range a.send(u) {
			a.loop.Do(func() { a.Undelivered(&segment) })
		}
	}
	if len(a.notices) != 1 || a.notices[0].Cause != MTPFailure || a.notices[0].Called != hlr {
		t.Errorf("notices %+v", a.notices)
	}
}

func TestUndeliverableMessagesAreReturnedOnRequest(t *testing.T) {
	for _, c := range []struct {
		ssn   SSN
		size  int
		back  MessageType
		cause ReturnCause
	}{{VLR, 2, UDTS, UnequippedUser}, {VLR, 600, XUDTS, UnequippedUser}, {0, 2, UDTS, NoTranslationForAddress}} {
		a, b := pair(t)
		u := Unitdata{Called: E164(odd, c.ssn), Calling: gmsc, Data: counting(c.size)}
		b.receive(a.send(u)...)
		u.ReturnOnError = true
		b.receive(a.send(u)...)
		if len(b.sent) != 1 || parse(t, b.sent[0]).Type != c.back {
			t.Fatalf("%+v: returned %v", c, b.sent)
		}
		a.receive(b.sent...)
		if n := a.notices[0]; n.Cause != c.cause || n.Called != u.Called || n.Calling != gmsc || !bytes.HasPrefix(u.Data, n.Data) {
			t.Errorf("%+v: notice %+v", c, n)
		}
		a.Bind(MSC, nil)
		a.sent = nil
		if a.receive(b.sent...); a.sent != nil {
			t.Error("returned a service message")
		}
	}
}

func TestEverySizeArrivesWhole(t *testing.T) {
	a, b := pair(t)
	const fitsUDT, perSegment = 268 - 30, 268 - 39 // with two titles of 12 digits
	if got := a.Capacity(&hlr, &gmsc); got != fitsUDT {
		t.Errorf("Capacity = %d, want %d", got, fitsUDT)
	}
	for size := 1; size <= 16*perSegment; size++ {
		transfers := a.send(Unitdata{Called: hlr, Calling: gmsc, Data: counting(size)})
		wantType, wantCount := UDT, 1
		if size > fitsUDT {
			wantType, wantCount = XUDT, (size+perSegment-1)/perSegment
		}
		for _, transfer := range transfers {
			m, first := parse(t, transfer), transfers[0]
			if len(transfers) != wantCount || m.Type != wantType || len(transfer.Data) > min(268, len(first.Data)) ||
				transfer.SLS != first.SLS || m.Type == XUDT && m.Class != 1 {
				t.Fatalf("%d octets: one of %d is %+v", size, len(transfers), m)
			}
		}
		b.unitdata = nil
		b.receive(transfers...)
		if len(b.unitdata) != 1 || !bytes.Equal(b.unitdata[0].Data, counting(size)) || b.unitdata[0].Class != 0 {
			t.Fatalf("%d octets arrived as %+v", size, b.unitdata)
		}
	}
	a.loop.Do(func() {
		err := a.Send(&Unitdata{Called: hlr, Calling: gmsc, Data: counting(16*perSegment + 1)})
		if e, ok := errors.AsType[*Error](err); !ok || e.Cause != SegmentationFailure {
			t.Errorf("too much data: %v", err)
		}
	})
}

var long = Unitdata{Called: hlr, Calling: gmsc, ReturnOnError: true, Data: counting(600)}

func TestBrokenReassemblyReturnsTheFirstSegment(t *testing.T) {
	for name, spoil := range map[string]func(b *point, segments []mtp3.Transfer){
		"out of sequence":      func(b *point, s []mtp3.Transfer) { b.receive(s[2], s[1]) },
		"did not come within":  func(b *point, _ []mtp3.Transfer) { b.loop.Do(func() { b.loop.Advance(reassemblyTimeout) }) },
		"same local reference": func(b *point, s []mtp3.Transfer) { b.receive(s[0]) },
		"are being reassembled": func(b *point, s []mtp3.Transfer) {
			for range maxPartials {
				s[0].OPC++
				b.receive(s[0])
			}
		},
		"more than 3952 octets": func(b *point, s []mtp3.Transfer) {
			m := parse(t, s[1])
			m.Type, m.Data = LUDT, counting(3900)
			s[1].Data, _ = m.Append(nil)
			b.receive(s[1])
		},
	} {
		a, b := pair(t)
		segments := a.send(long)
		b.receive(segments[0])
		spoil(b, segments)
		a.receive(b.sent...)
		if len(a.notices) != 1 || a.notices[0].Cause != ErrorInMessageTransport || !bytes.Equal(a.notices[0].Data, counting(200)) {
			t.Errorf("%s: notices %+v", name, a.notices)
		}
		if b.unitdata != nil || len(b.segments.open) > maxPartials || !strings.Contains(b.log.String(), name) {
			t.Errorf("%s: delivered %d, holds %d, logged %s", name, len(b.unitdata), len(b.segments.open), &b.log)
		}
	}
}

func TestReassemblerJoinsInterleavedMessagesWithoutALoop(t *testing.T) {
	a, _ := pair(t)
	one, two := a.send(long), a.send(long)
	var r Reassembler
	for i, transfer := range []mtp3.Transfer{one[0], two[0], two[1], one[1], two[2], one[2]} {
		m := parse(t, transfer)
		whole, err := r.Add(transfer.OPC, transfer.DPC, &m)
		if err != nil || (whole != nil) != (i >= 4) || whole != nil && !bytes.Equal(whole.Data, long.Data) {
			t.Errorf("segment %d: %+v, %v", i, whole, err)
		}
		clear(transfer.Data)
	}
	if len(r.open) != 0 || r.oldest != nil || r.newest != nil {
		t.Errorf("still holds %+v", r)
	}
}

func TestCloseIsSilent(t *testing.T) {
	a, b := pair(t)
	segments := a.send(long)
	b.receive(segments[0])
	b.loop.Do(func() {
		b.Close()
		if _, running := b.loop.NextDue(); running {
			t.Error("a timer still runs")
		}
	})
	if b.receive(segments...); b.sent != nil || b.unitdata != nil {
		t.Errorf("sent %v, delivered %v", b.sent, b.unitdata)
	}
}

type echo struct{ *Layer }

func (e echo) Notice(*Notice) {}
func (e echo) Unitdata(u *Unitdata) {
	_ = e.Send(&Unitdata{Called: u.Calling, Calling: u.Called, Data: u.Data[:e.Capacity(&u.Calling, &u.Called)], Origin: u.Origin})
}

func TestReceivingAndAnsweringAllocateNothing(t *testing.T) {
	a, _ := pair(t)
	request, answers := a.send(Unitdata{Called: hlr, Calling: gmsc, Data: counting(238)})[0], 0
	l := New(a.loop, Config{PointCode: 1}, senderFunc(func(*mtp3.Transfer) error { answers++; return nil }))
	l.Bind(HLR, echo{l})
	if n := testing.AllocsPerRun(100, func() { l.Receive(&request) }); n != 0 || answers == 0 {
		t.Errorf("%v allocations, %d answers", n, answers)
	}
}
