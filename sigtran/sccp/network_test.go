package sccp

import (
	"bytes"
	"errors"
	"testing"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func transferOf(t *testing.T, m Message, opc, dpc mtp3.PointCode) mtp3.Transfer {
	t.Helper()
	data, err := m.Append(nil)
	if err != nil {
		t.Fatal(err)
	}
	return mtp3.Transfer{OPC: opc, DPC: dpc, SI: mtp3.SCCP, SLS: 7, Data: data, Via: 77}
}

func TestStatusTestIsAnsweredOnlyForASubsystemInService(t *testing.T) {
	for _, c := range []struct {
		variant   mtp3.Variant
		sst, want string
	}{
		{mtp3.ITU, "0900030507 024201 024201 05 0306010000", "090003070b 0443030001 0443010001 05 0106010000"},
		{mtp3.ITU, "0900030507 024201 024201 05 0307010000", ""},
		{mtp3.ITU, "0900030507 024201 024201 02 0306", ""},
		{mtp3.ANSI, "0900030507 02c101 02c101 06 030601000000", "090003080d 05c301030000 05c301010000 06 010601000000"},
	} {
		p := newPoint(t, Config{PointCode: 1, Variant: c.variant})
		p.receive(mtp3.Transfer{OPC: 3, DPC: 1, SI: mtp3.SCCP, Data: testenv.Hex(t, c.sst)})
		var got []byte
		for _, sent := range p.sent {
			got = append(got, sent.Data...)
		}
		if !bytes.Equal(got, testenv.Hex(t, c.want)) {
			t.Errorf("%s is answered with %x, want %s", c.sst, got, c.want)
		}
	}
}

func TestAProhibitedSubsystemIsTestedUntilItIsAllowed(t *testing.T) {
	a, b := pair(t)
	b.Bind(HLR, nil)
	u := Unitdata{Called: hlr, Calling: gmsc, ReturnOnError: true, Data: payload}
	b.receive(a.send(u)...)
	a.receive(b.sent...)
	if len(a.notices) != 1 || a.notices[0].Cause != SubsystemFailure {
		t.Fatalf("notices %+v", a.notices)
	}
	a.sent, b.sent = nil, nil
	a.loop.Do(func() {
		if failure, ok := errors.AsType[*Error](a.Send(&u)); !ok || failure.Cause != SubsystemFailure {
			t.Errorf("sending to a prohibited subsystem: %v", failure)
		}
		a.loop.Advance(40 * time.Second) // tests at 5, 15 and 35 s
	})
	if len(a.sent) != 3 || parse(t, a.sent[0]).Data[0] != sst {
		t.Fatalf("sent %+v", a.sent)
	}
	b.Bind(HLR, b)
	b.receive(a.sent[2])
	a.receive(b.sent...)
	if b.receive(a.send(u)...); len(b.unitdata) != 1 {
		t.Error("nothing arrives after SSA")
	}
	a.loop.Do(func() {
		if _, running := a.loop.NextDue(); running {
			t.Error("the test goes on")
		}
	})
}

func TestRelay(t *testing.T) {
	newSTP := func() *point {
		return newPoint(t, Config{PointCode: 9, Relay: true, Learn: true, Routes: []Route{{Prefix: hlr.GlobalTitle.Digits, DPC: 1, RouteOnSSN: true}}})
	}
	m := Message{Type: XUDT, HopCounter: 2, ReturnOnError: true, Called: hlr, Calling: Address{RouteOnSSN: true, SSN: MSC}, Data: payload}
	p := newSTP()
	p.receive(transferOf(t, m, 3, 9))
	if out, got := p.sent[0], parse(t, p.sent[0]); out.OPC != 9 || out.DPC != 1 || out.SLS != 7 || out.Via != 0 ||
		got.HopCounter != 1 || got.Calling.PointCode != 3 || !got.Called.RouteOnSSN {
		t.Errorf("relayed as %+v\n%+v", out, got)
	}

	last, lost := m, m
	last.HopCounter, lost.Called = 1, E164(bcd.MustParse("99"), HLR)
	for cause, m := range map[ReturnCause]Message{HopCounterViolation: last, NoTranslationForAddress: lost} {
		p := newSTP()
		p.receive(transferOf(t, m, 3, 9))
		if got := parse(t, p.sent[0]); got.Type != XUDTS || *got.ReturnCause != cause || p.sent[0].DPC != 3 {
			t.Errorf("want %v, got %+v", cause, got)
		}
	}

	p = newSTP()
	p.receive(transferOf(t, Message{Type: UDT, Called: hlr, Calling: gmsc, Data: payload}, 3, 9))
	p.receive(transferOf(t, Message{Type: UDT, Called: gmsc, Calling: hlr, Data: payload}, 1, 9))
	if back := p.sent[1]; back.DPC != 3 || back.Via != 77 || parse(t, back).Type != UDT {
		t.Errorf("the answer to a stranger went as %+v", back)
	}
}

func TestLearntTitlesAreBounded(t *testing.T) {
	var k learnt
	for i := range uint64(3 * maxLearnt) {
		title := bcd.FromUint(i, 12)
		k.add(&title, Origin{OPC: 1})
	}
	if _, ok := k.find(bcd.FromUint(3*maxLearnt-1, 12)); !ok || len(k.newer)+len(k.older) > maxLearnt {
		t.Errorf("%d and %d titles; the latest known: %v", len(k.newer), len(k.older), ok)
	}
}

func TestLongSendsLUDTOnlyWhenAUDTIsTooSmall(t *testing.T) {
	p := newPoint(t, Config{PointCode: 3, LUDT: true, Routes: []Route{{DPC: 1}}})
	for size, want := range map[int]MessageType{200: UDT, 1000: LUDT} {
		sent := p.send(Unitdata{Called: hlr, Calling: gmsc, Data: counting(size)})
		if got := parse(t, sent[0]); len(sent) != 1 || got.Type != want || !bytes.Equal(got.Data, counting(size)) {
			t.Errorf("%d octets went as %d of %v", size, len(sent), got.Type)
		}
	}
}
