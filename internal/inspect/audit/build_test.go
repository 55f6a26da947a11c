package audit

import (
	"encoding/hex"
	"fmt"
	"net/netip"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// The messages of the tests are put together from hex, without the project's encoders.

func lv(parts ...string) string {
	all := strings.Join(parts, "")
	return fmt.Sprintf("%02x%s", len(all)/2, all)
}

func tlv(tag string, parts ...string) string {
	if len(strings.Join(parts, "")) >= 2*0x80 {
		tag += "81"
	}
	return tag + lv(parts...)
}

// A node is its SCCP address: a global title 4477009000NN and an SSN.
const (
	hlr   = "1206001204447700090010"
	msc   = "1208001204447700090020"
	gmsc  = "1208001204447700090030"
	sgsn  = "1295001204447700090040"
	other = "1208001204447700090050"
	noSSN = "10001204447700090010"

	msisdn  = "91447700091020"
	smsc    = "91447700090000"
	smsc2   = "91447700090099"
	imsi    = "00010100000001f2"
	imsi2   = "00010100000001f3"
	someDay = "62011021000000"

	gateway = "14"
	moRelay = "15"
	alert   = "17"
	mwd     = "18"
	mtRelay = "19"

	accepted = "a203020100a305a103020100"
	refused  = "a203020101a305a103020102"
)

func m3uaData(sccp string) string {
	value := "000000030000000103020001" + sccp
	padding := strings.Repeat("00", -(len(value)/2)&3)
	return fmt.Sprintf("01000101%08x0210%04x%s%s", 12+len(value+padding)/2, 4+len(value)/2, value, padding)
}

func udt(from, to, data string) string {
	return fmt.Sprintf("098003%02x%02x", 3+len(to)/2, 3+len(to+from)/2) + lv(to) + lv(from) + lv(data)
}

func send(from, to, tcap string) string { return m3uaData(udt(from, to, tcap)) }

func portion(tag, family string, version int, rest string) string {
	name := tlv("a1", tlv("06", fmt.Sprintf("0400000100%s%02x", family, version)))
	return tlv("6b", tlv("28", "060700118605010101", tlv("a0", tlv(tag, "80020780", name, rest))))
}

func aarq(family string, version int) string { return portion("60", family, version, "") }
func aare(family string, version int) string { return portion("61", family, version, accepted) }

// referring is an AARQ for MT-FSM with the IMSI as its destination reference.
func referring() string {
	return portion("60", mtRelay, 3, tlv("be", tlv("28", "060704000001010101", tlv("a0", tlv("a0", tlv("80", "96", imsi))))))
}

func components(list []string) string {
	if len(list) == 0 {
		return ""
	}
	return tlv("6c", list...)
}

func tid(tag string, id int) string { return tlv(tag, fmt.Sprintf("%08x", id)) }

func begin(id int, dialogue string, list ...string) string {
	return tlv("62", tid("48", id), dialogue, components(list))
}

func goOn(own, peer int, dialogue string, list ...string) string {
	return tlv("65", tid("48", own), tid("49", peer), dialogue, components(list))
}

func finish(id int, dialogue string, list ...string) string {
	return tlv("64", tid("49", id), dialogue, components(list))
}

func integer(n int) string { return fmt.Sprintf("0201%02x", n) }

func call(id, op int, arg string) string    { return tlv("a1", integer(id), integer(op), arg) }
func failure(id, code int, p string) string { return tlv("a3", integer(id), integer(code), p) }
func success(id int) string                 { return tlv("a2", integer(id)) }
func answer(id, op int, res string) string {
	return tlv("a2", integer(id), tlv("30", integer(op), res))
}
func seq(fields ...string) string { return tlv("30", fields...) }
func sriArg(centre, more string) string {
	return seq(tlv("80", msisdn), "8101ff", tlv("82", centre), more)
}
func sriRes(more string) string {
	return seq(tlv("04", imsi), tlv("a0", tlv("81", "91447700090020")), more)
}
func reportArg(centre, outcome string) string {
	return seq(tlv("04", msisdn), tlv("04", centre), outcome)
}
func fsm(da, oa, ui string) string   { return seq(da, oa, tlv("04", ui)) }
func mtArg(centre, ui string) string { return fsm(tlv("80", imsi), tlv("84", centre), ui) }
func moArg(ui string) string         { return fsm(tlv("84", smsc), tlv("82", msisdn), ui) }

// smsDeliver has a first octet, a TP-DCS, a time stamp, and TP-UDL with what follows.
func smsDeliver(first, dcs, stamp, data string) string {
	return first + "0c9144770009101000" + dcs + stamp + data
}

func withHeader(header string) string   { return smsDeliver("44", "04", someDay, lv(lv(header), "4869")) }
func statusReport(dt, st string) string { return "06000c91447700091020" + someDay + dt + st }

var (
	hi     = smsDeliver("04", "00", someDay, "02c834")
	ho     = smsDeliver("04", "00", "62011021001000", "02c837")
	submit = "01000c91447700091020000002c834"
)

// exchange is a dialogue of one invoke and, if given, its answer.
func exchange(id int, from, to, family string, version int, invoke string, answers ...string) []string {
	request, response := aarq(family, version), aare(family, version)
	if version == 1 {
		request, response = "", ""
	}
	flow := []string{send(from, to, begin(id, request, invoke))}
	if len(answers) > 0 {
		flow = append(flow, send(to, from, finish(id, response, answers...)))
	}
	return flow
}

func sri(version int, answers ...string) []string {
	return exchange(1, gmsc, hlr, gateway, version, call(1, 45, sriArg(smsc, "")), answers...)
}

func mt(id int, arg string, answers ...string) []string {
	return exchange(id, gmsc, msc, mtRelay, 3, call(1, 44, arg), answers...)
}

func mo(arg string, answers ...string) []string {
	return exchange(1, msc, gmsc, moRelay, 3, call(1, 46, arg), answers...)
}

func carrying(ui string) []string { return mt(1, mtArg(smsc, ui)) }

var start = time.Date(2026, 1, 1, 12, 0, 0, 0, time.UTC)

// frames makes the messages of a capture, 10 ms apart and on stream 1.
func frames(t testing.TB, flow ...string) []*observed.Input {
	var all []*observed.Input
	for i, m := range flow {
		all = append(all, &observed.Input{Message: observed.Message{
			Frame: i + 1, Time: start.Add(time.Duration(i) * 10 * time.Millisecond), Src: netip.MustParseAddrPort("198.51.100.1:2905"),
			Layer: observed.M3UA, Data: testenv.Hex(t, m), Stream: optional.Some[uint16](1),
		}})
	}
	return all
}

func audited(inputs []*observed.Input) *Report {
	a := New(mtp3.ITU)
	for _, in := range inputs {
		a.Add(in)
	}
	return a.Finish()
}

func brokenIn(r *Report) (ids []ID) {
	for _, f := range r.Findings {
		ids = append(ids, f.ID)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func mustBeClean(t *testing.T, what string, inputs []*observed.Input) {
	t.Helper()
	if r := audited(inputs); r.Violations > 0 {
		t.Errorf("%s:\n%v%s", what, r, hex.Dump(inputs[0].Data))
	}
}
