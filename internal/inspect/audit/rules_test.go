package audit

import (
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/inspect/observed"
)

// pair is a flow that breaks a rule and no other, and a near one that breaks none.
type pair struct {
	rule           Rule
	name           string
	broken, lawful []string
}

func refusedOffers(versions ...int) (flow []string) {
	for i, v := range versions {
		op := 46
		if v == 3 {
			op = 44
		}
		flow = append(flow, send(gmsc, msc, begin(i+1, aarq(mtRelay, v), call(1, op, mtArg(smsc, hi)))),
			send(msc, gmsc, tlv("67", tid("49", i+1), portion("61", mtRelay, 2, refused))))
	}
	return flow
}

// afterHandshake is an MT-FSM that follows an empty TC-BEGIN.
func afterHandshake(args ...string) []string {
	flow := []string{send(gmsc, msc, begin(1, aarq(mtRelay, 3))), send(msc, gmsc, goOn(9, 1, aare(mtRelay, 3)))}
	for i, arg := range args {
		flow = append(flow, send(gmsc, msc, goOn(1, 9, "", call(i, 44, arg))), send(msc, gmsc, goOn(9, 1, "", success(i))))
	}
	return flow
}

func pairs() []pair {
	one := func(m string) []string { return []string{m} }
	request, routed := begin(1, aarq(gateway, 3), call(1, 45, sriArg(smsc, ""))), answer(1, 45, sriRes(""))
	ask := func(version int, invoke string, answers ...string) []string {
		return exchange(1, gmsc, hlr, gateway, version, invoke, answers...)
	}
	answered := func(tcap string) []string { return append(sri(3), send(hlr, gmsc, tcap)) }
	older := func(version int, arg string, answers ...string) []string {
		return exchange(1, gmsc, msc, mtRelay, version, call(1, 46, arg), answers...)
	}
	informed := func(reply string) []string {
		return append(answered(goOn(9, 1, aare(gateway, 3), call(5, 63, seq()), routed)), send(gmsc, hlr, finish(9, "", reply)))
	}
	ready := func(reason string) []string {
		return exchange(1, msc, hlr, mwd, 3, call(1, 66, seq(tlv("80", imsi), tlv("0a", reason))))
	}
	cause := func(n, diagnostic string) string {
		if diagnostic != "" {
			diagnostic = tlv("04", diagnostic)
		}
		return failure(1, 32, seq(tlv("0a", n), diagnostic))
	}
	reported := func(centre string) []string {
		return slices.Concat(sri(3, routed), mt(2, mtArg(smsc, hi), failure(1, 6, "")),
			exchange(3, gmsc, hlr, gateway, 3, call(1, 47, reportArg(centre, "0a0101")), success(1)))
	}
	plain := mtArg(smsc, hi)
	more := seq(tlv("80", imsi), tlv("84", smsc), tlv("04", hi), "0500")
	toLMSI, subsequent := fsm("810401020304", tlv("84", smsc), hi), fsm("8500", "8500", ho)
	referred := func(to, arg string) []string { return one(send(gmsc, to, begin(1, referring(), call(1, 44, arg)))) }
	first, second := mt(1, plain, success(1)), mt(2, mtArg(smsc, ho), success(1))
	overlapping := func(b []string) []string { return []string{first[0], b[0], first[1], b[1]} }
	absolute := func(stamp string) []string { return mo(moArg("19000c914477000910200000" + stamp + "02c834")) }

	return []pair{
		{m3uaWellFormed, "no protocol data", one("01000101000000100006000800000065"), sri(3)},
		{m3uaWellFormed, "version 2", one("02" + sri(3)[0][2:]), sri(3)},
		{sccpWellFormed, "pointer past the end", one(m3uaData("0980f0" + udt(gmsc, hlr, request)[6:])), sri(3)},
		{sccpWellFormed, "class 2", one(m3uaData("0902" + udt(gmsc, hlr, request)[4:])), one(m3uaData("0901" + udt(gmsc, hlr, request)[4:]))},
		{sccpSubsystem, "called", one(send(gmsc, noSSN, request)), one(send(gmsc, "4206", request))},
		{sccpSubsystem, "calling", one(send(noSSN, hlr, request)), one(send("4208", hlr, request))},
		{tcapWellFormed, "long transaction ID", one(send(gmsc, hlr, tlv("62", "48050102030405", aarq(gateway, 3)))), one(send(gmsc, hlr, tlv("62", "480101", aarq(gateway, 3))))},
		{contextEchoed, "another version", answered(finish(1, aare(gateway, 2), routed)), sri(3, routed)},
		{contextEchoed, "none", answered(finish(1, "", routed)), answered(tlv("67", tid("49", 1), portion("61", gateway, 2, refused)))},
		{noContextV1, "", one(send(gmsc, hlr, begin(1, aarq(gateway, 1), call(1, 45, sriArg(smsc, ""))))), sri(1)},
		{fallbackLower, "", refusedOffers(3, 3, 3, 3), refusedOffers(3, 2, 3, 2, 3, 2, 3, 2)},
		{answerMatches, "invoke ID", sri(3, answer(2, 45, sriRes(""))), sri(3, call(2, 63, seq()), routed)},
		{answerMatches, "operation", mt(1, plain, answer(1, 46, seq())), mt(1, plain, answer(1, 44, seq()))},
		{noAnswer, "informServiceCentre", informed(success(5)), informed(tlv("a4", integer(5), "810102"))},
		{noAnswer, "version 1 alert", exchange(1, hlr, gmsc, alert, 1, call(1, 49, reportArg(smsc, "")), success(1)), exchange(1, hlr, gmsc, alert, 2, call(1, 64, reportArg(smsc, "")), success(1))},
		{mapWellFormed, "short IMSI", mt(1, fsm("80020001", tlv("84", smsc), hi)), mt(1, fsm("8003000101", tlv("84", smsc), hi))},
		{mandatoryField, "argument", ask(3, call(1, 45, seq(tlv("80", msisdn), "8101ff"))), ask(3, call(1, 45, sriArg(smsc, "a6009f630101")))},
		{mandatoryField, "result", sri(3, success(1)), mt(1, plain, success(1))},
		{mandatoryField, "outcome", ask(2, call(1, 47, reportArg(smsc, ""))), ask(1, call(1, 47, reportArg(smsc, "")))},
		{mandatoryField, "cause", mt(1, plain, failure(1, 32, "")), mt(1, plain, failure(1, 6, ""))},
		{operationExists, "mt-ForwardSM in version 2", exchange(1, gmsc, msc, mtRelay, 2, call(1, 44, plain)), older(2, plain)},
		{operationExists, "informServiceCentre in version 1", sri(1, routed, call(1, 63, seq())), sri(2, routed, call(1, 63, seq()))},
		{operationExists, "wrong side", ask(3, call(1, 63, seq())), sri(3, failure(1, 6, ""), call(1, 63, seq()))},
		{errorExists, "absence in version 3", sri(3, failure(1, 27, "")), sri(2, failure(1, 27, ""))},
		{errorExists, "absence in version 2", sri(2, failure(1, 6, "")), sri(3, failure(1, 6, ""))},
		{errorExists, "busy in version 1", older(1, plain, failure(1, 31, "")), older(2, plain, failure(1, 31, ""))},
		{errorExists, "another operation's", mo(moArg(submit), failure(1, 1, "")), mo(moArg(submit), failure(1, 34, ""))},
		{errorExists, "unknown", sri(3, failure(1, 99, "")), sri(3, failure(1, 35, seq()))},
		{fieldExists, "moreMessagesToSend", older(1, more), older(2, more)},
		{fieldExists, "mwd-Set", sri(2, answer(1, 45, sriRes("8201ff"))), sri(1, answer(1, 45, sriRes("8201ff")))},
		{fieldExists, "teleservice", ask(2, call(1, 45, sriArg(smsc, "850121"))), ask(2, call(1, 45, sriArg(smsc, "8700c10101")))},
		{fieldExists, "roamingNumber", older(2, fsm(tlv("83", msisdn), tlv("84", smsc), hi)), older(1, fsm(tlv("83", msisdn), tlv("84", smsc), hi))},
		{fieldExists, "outcome", ask(1, call(1, 47, reportArg(smsc, "0a0101"))), ask(2, call(1, 47, reportArg(smsc, "0a0101")))},
		{fieldExists, "report in version 2", older(2, plain, answer(1, 46, seq("04020000"))), mt(1, plain, answer(1, 44, seq("04020000")))},
		{fieldExists, "bare cause", older(2, plain, failure(1, 32, "0a0100")), older(1, plain, failure(1, 32, "0a0100"))},
		{fieldExists, "bare barring cause", sri(3, failure(1, 13, "0a0101")), sri(2, failure(1, 13, "0a0101"))},
		{valueExists, "outcome", ask(3, call(1, 47, reportArg(smsc, "0a0103"))), ask(3, call(1, 47, reportArg(smsc, "0a0102")))},
		{valueExists, "extensible or not", ready("02"), ask(3, call(1, 45, sriArg(smsc, "8a0107")))},
		{valueExists, "cause", mo(moArg(submit), cause("07", "")), mo(moArg(submit), cause("06", ""))},
		{valueExists, "barring cause", sri(3, failure(1, 13, seq("0a0102"))), sri(3, failure(1, 13, seq("0a0101")))},
		{valueExists, "long MSISDN", mo(fsm(tlv("84", smsc), tlv("82", msisdn, "111111"), submit)), mo(fsm(tlv("84", smsc), tlv("82", msisdn, "1111"), submit))},
		{causeDirection, "MT", mt(1, plain, cause("04", "")), mt(1, plain, cause("02", ""))},
		{causeDirection, "MO", mo(moArg(submit), cause("00", "")), mo(moArg(submit), cause("01", ""))},
		{causeDirection, "version 1", older(1, moArg(submit), failure(1, 32, "0a0100")), older(1, moArg(submit), failure(1, 32, "0a0104"))},
		{addressDirection, "MT", mt(1, fsm(tlv("80", imsi), tlv("82", msisdn), hi)), mt(1, plain)},
		{addressDirection, "MO", mo(fsm(tlv("84", smsc), "8500", submit)), mo(moArg(submit))},
		{firstAddressed, "in the TC-BEGIN", mt(1, subsequent), mt(1, more)},
		{firstAddressed, "after a handshake", afterHandshake(subsequent), afterHandshake(more, subsequent)},
		{lmsiWithIMSI, "", mt(1, toLMSI), referred(msc, toLMSI)},
		{referenceNeeded, "", referred(msc, plain), mt(1, plain)},
		{noLMSIToSGSN, "", referred(sgsn, toLMSI), exchange(1, gmsc, sgsn, mtRelay, 3, call(1, 44, plain))},
		{sameSMSC, "MT-FSM", append(sri(3, routed), mt(2, mtArg(smsc2, hi))...), append(sri(3, routed), mt(2, mtArg("a17700090000", hi))...)},
		{sameSMSC, "report", reported(smsc2), reported(smsc)},
		{oneOutstanding, "in turn", overlapping(second), slices.Concat(first, second)},
		{oneOutstanding, "two SMSCs", overlapping(second), overlapping(mt(2, mtArg(smsc2, ho), success(1)))},
		{oneOutstanding, "two handsets", overlapping(second), overlapping(mt(2, fsm(tlv("80", imsi2), tlv("84", smsc), ho), success(1)))},
		{oneOutstanding, "status report", overlapping(second), overlapping(mt(2, mtArg(smsc, statusReport(someDay, "00")), success(1)))},
		{tpduWellFormed, "", carrying(hi[:26]), carrying(smsDeliver("04", "00", someDay, "00"))},
		{tpduType, "submission to a handset", carrying(submit), mo(moArg(submit))},
		{tpduType, "reserved", carrying("07" + hi[2:]), carrying(hi)},
		{tpduType, "no report in a result", mt(1, plain, answer(1, 44, seq(tlv("04", submit)))), mt(1, plain, answer(1, 44, seq("04020000")))},
		{dataLength, "too few", carrying(smsDeliver("04", "04", someDay, "08"+strings.Repeat("41", 7))), carrying(smsDeliver("04", "00", someDay, "08"+strings.Repeat("41", 7)))},
		{dataLength, "too many", carrying(hi + "00"), carrying(statusReport(someDay, "00ffff"))},
		{dataHeader, "longer than the data", carrying(smsDeliver("44", "04", someDay, "020200")), carrying(smsDeliver("44", "04", someDay, "03027000"))},
		{dataHeader, "element", carrying(withHeader("00040102")), carrying(withHeader("04020102"))},
		{dataHeader, "septets", carrying(smsDeliver("44", "00", someDay, "06050003010201")), carrying(smsDeliver("44", "00", someDay, "0705000301020100"))},
		{concatenation, "part 3 of 2", carrying(withHeader("0003010203")), carrying(withHeader("0003010202"))},
		{concatenation, "part 0", carrying(withHeader("080400010200")), carrying(withHeader("080400010201"))},
		{concatenation, "length", carrying(withHeader("000400010201")), carrying(withHeader("0003010201"))},
		{timeStamp, "29 February", carrying(smsDeliver("04", "00", "62209221000000", "00")), carrying(smsDeliver("04", "00", "82209221000049", "00"))},
		{timeStamp, "hex digit", carrying(statusReport("620110210a0000", "00")), carrying(statusReport("62011021000032", "00"))},
		{timeStamp, "validity", absolute("62311021000000"), absolute(someDay)},
		{timeStamp, "submit report", mo(moArg(submit), cause("04", "01c00000000000000000")), mo(moArg(submit), cause("04", "01c0"))},
		{statusValue, "", carrying(statusReport(someDay, "4a")), carrying(statusReport(someDay, "50"))},
		{failureCause, "", mt(1, plain, cause("01", "00d600")), mt(1, plain, cause("01", "00d500"))},
		{failureCause, "zero", mt(1, plain, cause("01", "000000")), mt(1, plain, cause("01", "00e000"))},
	}
}

func TestEachRuleBothWays(t *testing.T) {
	tested := map[Rule]bool{}
	check := func(rule Rule, name string, broken, lawful []*observed.Input) {
		tested[rule] = true
		t.Run(string(rule.ID)+"/"+name, func(t *testing.T) {
			if r := audited(broken); !slices.Equal(brokenIn(r), []ID{rule.ID}) || r.Violations != 1 {
				t.Errorf("the broken flow gives:\n%v", r)
			}
			if r := audited(lawful); r.Violations > 0 || r.SMS != len(lawful) {
				t.Errorf("the lawful flow gives:\n%v", r)
			}
		})
	}
	for _, p := range pairs() {
		check(p.rule, p.name, frames(t, p.broken...), frames(t, p.lawful...))
	}

	onZero, overTCP := frames(t, sri(3)...), frames(t, sri(3)...)
	onZero[0].Stream.Value = 0
	overTCP[0].Stream.Value, overTCP[0].Stream.Present = 0, false
	check(dataStream, "", onZero, overTCP)

	radio := frames(t, "0401", "04010116")
	radio[0].Layer, radio[1].Layer = "rp", "rp"
	check(rpWellFormed, "", radio[:1], radio[1:])

	for _, rule := range Rules() {
		if !tested[rule] {
			t.Errorf("%s has no test", rule.ID)
		}
	}
	if len(tested) != len(Rules()) {
		t.Errorf("%d rules are tested, but %d are listed", len(tested), len(Rules()))
	}
}

// busyFlow has two SMSCs behind one GMSC, and dialogues of several messages.
func busyFlow() []string {
	routed := answer(1, 45, sriRes(""))
	return slices.Concat(
		sri(3, routed),
		exchange(2, gmsc, hlr, gateway, 3, call(1, 45, sriArg(smsc2, "")), routed),
		afterHandshake(mtArg(smsc, hi), fsm("8500", "8500", ho)),
		mt(3, mtArg(smsc2, hi), failure(1, 6, "")),
		exchange(4, gmsc, hlr, gateway, 3, call(1, 47, reportArg(smsc2, "0a0101")), success(1)),
	)
}

func TestAnImperfectCaptureAccusesNobody(t *testing.T) {
	flows := [][]string{busyFlow()}
	for _, p := range pairs() {
		flows = append(flows, p.lawful)
	}
	for _, flow := range flows {
		for i := range flow {
			mustBeClean(t, "a late start", frames(t, flow...)[i:])
			mustBeClean(t, "an early end", frames(t, flow...)[:i+1])
			mustBeClean(t, "a message twice", frames(t, slices.Insert(slices.Clone(flow), i, flow[i])...))
			mustBeClean(t, "a message again at the end", frames(t, append(slices.Clone(flow), flow[i])...))

			cut := frames(t, flow...)
			cut[i].Data = cut[i].Data[:len(cut[i].Data)-8]
			mustBeClean(t, "a cut message", cut)

			if lost := frames(t, flow...); i+1 < len(flow) {
				lost[i+1].Gap = true
				mustBeClean(t, "a lost frame", slices.Delete(lost, i, i+1))
			}
		}
	}
}

// throughSTP shows each message on two hops, with another routing label on the second.
func throughSTP(t *testing.T, flow []string) (both []*observed.Input) {
	second := frames(t, flow...)
	for i, in := range frames(t, flow...) {
		second[i].Data[15]++
		second[i].Src = observed.Message{}.Src
		both = append(both, in, second[i])
	}
	return both
}

func TestTwoHopsAreOneMessage(t *testing.T) {
	mustBeClean(t, "a busy flow", throughSTP(t, busyFlow()))
	for _, p := range pairs() {
		mustBeClean(t, p.name, throughSTP(t, p.lawful))
		if p.rule == m3uaWellFormed || p.rule == sccpWellFormed { // which each hop writes anew
			continue
		}
		if r := audited(throughSTP(t, p.broken)); r.Violations != 1 {
			t.Errorf("%s %s:\n%v", p.rule.ID, p.name, r)
		}
	}
}

func TestALossThatHidesTheEvidence(t *testing.T) {
	flow := afterHandshake(mtArg(smsc, hi))
	mustBeClean(t, "a handshake that left no gap", frames(t, flow[0], flow[3]))

	// The SRI-SM of the second SMSC is lost.
	lost := frames(t, append(sri(3, answer(1, 45, sriRes(""))), mt(2, mtArg(smsc2, hi))...)...)
	lost[2].Gap = true
	mustBeClean(t, "two SMSCs", lost)
}

func TestOtherTrafficIsLeftAlone(t *testing.T) {
	const scf, bssap = "1292001204447700090060", "42fe"
	isup := strings.Replace(m3uaData("0900"), "03020001", "05020001", 1)
	mustBeClean(t, "other traffic", frames(t,
		isup,
		m3uaData("0100000002"), // a connection request
		send(bssap, bssap, "000430040120"),
		send(msc, hlr, "e205c703010203"), // ANSI TCAP
		send(scf, scf, begin(1, "", call(1, 46, seq()))),
		send(msc, scf, begin(2, aarq("32", 1), call(1, 0, seq()))), // CAP phase 2
		send(gmsc, hlr, begin(3, aarq("05", 3), call(1, 22, seq()))),
		send(gmsc, hlr, begin(4, aarq(gateway, 4), call(1, 99, seq()))),
		m3uaData("0a01"+udt(hlr, gmsc, "6280")[4:]), // returned
	))
}

func TestNodesMayUseTheSameTransactionID(t *testing.T) {
	a := mt(1, mtArg(smsc, hi), failure(1, 6, ""))
	b := exchange(1, other, hlr, gateway, 2, call(7, 45, sriArg(smsc, "")), failure(7, 27, ""))
	mustBeClean(t, "two nodes", frames(t, a[0], b[0], a[1], b[1]))
}

func TestALaterDialogueWithTheSameOctetsCounts(t *testing.T) {
	flow := sri(3, failure(1, 27, ""))
	r := audited(frames(t, slices.Repeat(flow, 5)...))
	if len(r.Findings) != 1 {
		t.Fatal(r)
	}
	f := r.Findings[0]
	if f.Node != "447700900001" || f.Count != 5 || len(f.Examples) != maxExamples || f.Examples[1].Frame != 4 {
		t.Error(r)
	}
}

func TestAGuessAccusesNobody(t *testing.T) {
	guessed := frames(t, hi+"00")
	guessed[0].Layer, guessed[0].Direction, guessed[0].Guessed = "tpdu", 1, true
	if r := audited(guessed); r.Violations > 0 || r.Incomplete() == nil {
		t.Error(r)
	}
}
