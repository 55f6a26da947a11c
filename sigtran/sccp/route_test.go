package sccp

import (
	"bytes"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func titled(digits string, translationType, plan uint8) Address {
	a := E164(bcd.MustParse(digits), HLR)
	a.GlobalTitle.TranslationType, a.GlobalTitle.NumberingPlan = translationType, plan
	return a
}

func TestSegmentsAreRelayedAsTheyAre(t *testing.T) {
	a := newPoint(t, Config{PointCode: 3, Routes: []Route{{DPC: 9}}})
	stp, b := newPoint(t, Config{PointCode: 9, Relay: true, Routes: []Route{{DPC: 1}}}), newPoint(t, Config{PointCode: 1})
	for i, segment := range a.send(long) {
		stp.receive(segment)
		if len(stp.sent) != i+1 {
			t.Fatalf("%d relayed after segment %d", len(stp.sent), i)
		}
		in, out := parse(t, segment), parse(t, stp.sent[i])
		if out.Segmentation != in.Segmentation || out.HopCounter != maxHops-1 || stp.sent[i].SLS != segment.SLS {
			t.Errorf("segment %d went on as %+v", i, out)
		}
	}
	if b.receive(stp.sent...); len(b.unitdata) != 1 || !bytes.Equal(b.unitdata[0].Data, long.Data) {
		t.Errorf("arrived as %+v", b.unitdata)
	}
}

func TestAnUnequippedSubsystemIsDeclaredProhibitedOnceIfRoutedOnSSN(t *testing.T) {
	a, b := pair(t)
	for _, called := range []Address{E164(odd, VLR), {RouteOnSSN: true, PointCode: 1, SSN: VLR}} {
		b.receive(a.send(Unitdata{Called: called, Calling: gmsc, Data: counting(600)})...)
	}
	if len(b.sent) != 1 || !bytes.Equal(parse(t, b.sent[0]).Data, []byte{ssp, 7, 1, 0, 0}) {
		t.Fatalf("sent %+v", b.sent)
	}
	if a.receive(b.sent...); a.prohibited[subsystem{1, VLR}] == nil {
		t.Error("the sender does not heed it")
	}
	a.loop.Do(func() {
		a.Resume(1)
		if _, running := a.loop.NextDue(); running || len(a.prohibited) > 0 {
			t.Error("it stays prohibited after MTP-RESUME")
		}
	})
}

func TestSSPForNoSubsystemOrForManagementIsIgnored(t *testing.T) {
	a, _ := pair(t)
	for ssn := range byte(2) {
		a.receive(transferOf(t, Message{Type: UDT, Called: onSSN(1), Calling: onSSN(1), Data: []byte{ssp, ssn, 1, 0, 0}}, 1, 3))
	}
	if len(a.prohibited) > 0 {
		t.Errorf("prohibited: %v", a.prohibited)
	}
}

func TestANSIAddresses(t *testing.T) {
	p := newPoint(t, Config{PointCode: 3, Variant: mtp3.ANSI, Routes: []Route{{DPC: 1}}})
	for called, want := range map[Address]string{
		E164(bcd.MustParse("1234"), MSC):                  "05 89 08 0a 2143",
		E164(bcd.MustParse("1234"), HLR):                  "05 89 06 0e 2143",
		titled("123", 0, planE212):                        "06 85 06 09 61 2103",
		titled("1234", 200, 1):                            "05 89 06 c8 2143",
		{RouteOnSSN: true, PointCode: 0x010203, SSN: MSC}: "05 c3 08 030201",
	} {
		calling := E164(bcd.MustParse("56"), HLR)
		got := p.send(Unitdata{Called: called, Calling: calling, Data: payload})[0].Data
		if !bytes.Equal(got[5:], testenv.Hex(t, want+"04 89 06 0a 65 02aabb")) {
			t.Errorf("%v went as %x", called, got)
		}
		size := p.Capacity(&called, &calling)
		if sent := p.send(Unitdata{Called: called, Calling: calling, Data: counting(size)}); len(sent) != 1 {
			t.Errorf("%v: its capacity of %d octets took %d messages", called, size, len(sent))
		}
	}
}

func TestAnOddANSITitleIsLearntDespiteItsFiller(t *testing.T) {
	b, centre := newPoint(t, Config{PointCode: 1, Variant: mtp3.ANSI, Learn: true}), E164(odd, MSC)
	caller := Address{National: true, SSN: MSC, GlobalTitle: GlobalTitle{Indicator: 2, TranslationType: typeElement, Digits: odd}}
	b.receive(transferOf(t, Message{Variant: mtp3.ANSI, Type: UDT, Called: hlr, Calling: caller, Data: payload}, 3, 1))
	if got := b.send(Unitdata{Called: centre, Calling: hlr, Data: payload})[0]; got.DPC != 3 {
		t.Errorf("went as %+v", got)
	}
}

func TestARelayGivesAnANSICallerItsWholePointCode(t *testing.T) {
	p := newPoint(t, Config{PointCode: 9, Variant: mtp3.ANSI, Relay: true, Routes: []Route{{DPC: 1}}})
	p.receive(transferOf(t, Message{Type: UDT, Called: hlr, Calling: onSSN(MSC), Data: payload}, 0x010203, 9))
	m := Message{Variant: mtp3.ANSI}
	if len(p.sent) != 1 || m.Parse(p.sent[0].Data) != nil || m.Calling.PointCode != 0x010203 {
		t.Errorf("relayed %+v", p.sent)
	}
}

func TestTheMessageAfterAnUnreadableOneIsServed(t *testing.T) {
	a, b := pair(t)
	good := a.send(Unitdata{Called: hlr, Calling: gmsc, ReturnOnError: true, Data: payload})[0]
	bad := good
	bad.Data = good.Data[:9]
	if b.receive(bad, good); len(b.unitdata) != 1 || b.sent != nil || !strings.Contains(b.log.String(), "cannot be read") {
		t.Errorf("delivered %d, sent %v, logged %s", len(b.unitdata), b.sent, &b.log)
	}
}

func TestSelectorsComeBeforeDigits(t *testing.T) {
	p := newPoint(t, Config{PointCode: 3, Learn: true, Routes: []Route{
		{Prefix: bcd.MustParse("4477"), DPC: 10},
		{NumberingPlan: new(uint8(7)), DPC: 11},
		{NumberingPlan: new(uint8(7)), Prefix: bcd.MustParse("49"), DPC: 12},
		{NumberingPlan: new(uint8(7)), TranslationType: new(uint8(5)), DPC: 13},
		{NatureOfAddress: new(uint8(3)), DPC: 14},
	}})
	p.receive(transferOf(t, Message{Type: UDT, Called: hlr, Calling: titled("4477", 0, 1), Data: payload}, 99, 3))
	national := titled("4477", 0, 1)
	national.GlobalTitle.NatureOfAddress = 3
	for called, want := range map[Address]mtp3.PointCode{
		titled("4477", 0, 1): 10, titled("4477", 5, 1): 10, titled("4477", 0, 7): 11,
		titled("4917", 0, 7): 12, titled("4917", 5, 7): 13, national: 14,
	} {
		if got := p.send(Unitdata{Called: called, Calling: gmsc, Data: payload})[0].DPC; got != want {
			t.Errorf("%+v went to %v, want %v", called.GlobalTitle, got, want)
		}
	}
}

func TestTheCauseTellsAnUnknownKindOfTitleFromUnknownDigits(t *testing.T) {
	for called, want := range map[Address]ReturnCause{
		titled("4477", 1, 1): NoTranslationForNature, titled("4917", 0, 1): NoTranslationForAddress,
	} {
		p := newPoint(t, Config{PointCode: 9, Relay: true, Routes: []Route{{Prefix: bcd.MustParse("44"), TranslationType: new(uint8(0)), DPC: 1}}})
		p.receive(transferOf(t, Message{Type: UDT, ReturnOnError: true, Called: called, Calling: gmsc, Data: payload}, 3, 9))
		if got := parse(t, p.sent[0]); got.Type != UDTS || *got.ReturnCause != want || !strings.Contains(p.log.String(), "44* (translation type 0)") {
			t.Errorf("want %v, got %+v and %s", want, got, &p.log)
		}
	}
}

func TestARelayTakesItsOwnPointCodeOutOfTheCalledAddress(t *testing.T) {
	p, called := newPoint(t, Config{PointCode: 9, Relay: true, Routes: []Route{{DPC: 1}}}), hlr
	called.PointCode = 9
	p.receive(transferOf(t, Message{Type: UDT, Called: called, Calling: gmsc, Data: payload}, 3, 9))
	if got := parse(t, p.sent[0]).Called; got != hlr || p.sent[0].DPC != 1 {
		t.Errorf("relayed to %v at %v", got, p.sent[0].DPC)
	}
}

func TestTheLastTranslationTakesAHop(t *testing.T) {
	for _, c := range []struct {
		called    Address
		hops      uint8
		delivered bool
	}{{hlr, 2, true}, {hlr, 1, false}, {onSSN(HLR), 1, true}} {
		_, b := pair(t)
		b.receive(transferOf(t, Message{Type: XUDT, HopCounter: c.hops, ReturnOnError: true, Called: c.called, Calling: gmsc, Data: payload}, 3, 1))
		returned := len(b.sent) == 1 && *parse(t, b.sent[0]).ReturnCause == HopCounterViolation
		if len(b.unitdata) == 1 != c.delivered || returned == c.delivered {
			t.Errorf("%+v: delivered %d, sent %+v", c, len(b.unitdata), b.sent)
		}
	}
}

func TestALoneSegmentGetsItsClassBack(t *testing.T) {
	_, b := pair(t)
	b.receive(transferOf(t, Message{
		Type: XUDT, Class: 1, HopCounter: maxHops, Called: hlr, Calling: gmsc, Data: payload,
		Segmentation: Segmentation{Present: true, First: true},
	}, 3, 1))
	if len(b.unitdata) != 1 || b.unitdata[0].Class != 0 {
		t.Errorf("delivered %+v", b.unitdata)
	}
}
