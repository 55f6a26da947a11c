package decode

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/inspect/audit"
	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func wantAll(t *testing.T, name, out string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(out, want) {
			t.Errorf("%s: no %q in\n%s", name, want, out)
		}
	}
}

func auditOf(t *testing.T, variant mtp3.Variant, file string) *audit.Report {
	t.Helper()
	auditor := audit.New(variant)
	_, err := read(t, Options{Variant: variant, OnInput: auditor.Add}, file)
	if err != nil {
		t.Fatal(err)
	}
	return auditor.Finish()
}

func TestWhatProbesSave(t *testing.T) {
	for _, s := range samples() {
		var notes strings.Builder
		out, err := read(t, Options{Format: JSON, Variant: s.variant, Notes: &notes}, s.file)
		if err != nil || notes.Len() > 0 || strings.Contains(out, `"note"`) || strings.Count(out, `"text":"hellohello"`) != 1 {
			t.Errorf("%s: %v %s\n%s", s.name, err, &notes, out)
		}
		wantAll(t, s.name, out, s.shows)
		out, _ = read(t, Options{Format: Ladder, Variant: s.variant}, s.file)
		wantAll(t, s.name, out, "hellohello")

		report, want := auditOf(t, s.variant, s.file), 1
		if strings.Contains(strings.ToLower(s.name), "smpp") {
			want = 0
		}
		if report.SMS != want || report.Unreadable+report.Violations > 0 {
			t.Errorf("%s: the audit gives %+v", s.name, report)
		}
	}
}

func TestTheVariantThatFitsIsNamed(t *testing.T) {
	for _, right := range mtp3.Variants() {
		for _, wrong := range mtp3.Variants() {
			if wrong == right {
				continue
			}
			for _, file := range []string{pcap(bareMTP3, msu(right)), pcap(bareMTP2, basicUnit(msu(right))), pcap(bareSCTP, sctpPacket(2905, 1, 3, m3uaData(right)))} {
				var notes strings.Builder
				out, _ := read(t, Options{Variant: wrong, Notes: &notes}, file)
				// In M3UA some readings are the same: an ANSI network has ITU's international addresses.
				if strings.Contains(out, "point-code: "+mtp3.PointCode(pointCodes[right][0]).String()) {
					continue
				}
				name, advice := right.String()+" as "+wrong.String(), "--variant "+right.String()
				wantAll(t, name, out, advice)
				wantAll(t, name, notes.String(), advice)
				if report := auditOf(t, wrong, file); report.Violations > 0 {
					t.Errorf("%s: the audit accuses: %+v", name, report)
				}
			}
		}
	}
	_, err := read(t, Options{}, pcap(bareMTP3, msu(mtp3.Japan)))
	if err == nil {
		t.Error("a misread routing label is no error")
	}
	wantAll(t, "audit", auditOf(t, mtp3.ITU, pcap(bareMTP3, msu(mtp3.China))).FirstUnreadable, "--variant china would fit")
}

func TestWhatWasSeenIsNamed(t *testing.T) {
	diameter := overSCTP(3868, 1, 46, make([]byte, 20))
	for want, file := range map[string]string{
		"no frames":                           pcap(rawIP),
		"payload protocol 46 (Diameter): 1":   pcap(rawIP, diameter),
		"TCP segments on port 9001: 2":        pcap(rawIP, overTCP(1, 0, []byte("GET /")), overTCP(2, 0, []byte("HTTP/1.1"))),
		"UDP datagrams on port 5060 (SIP): 1": pcap(rawIP, ipPacket(17, 1, 2, cat(u16(1234), u16(5060), u16(9), u16(0), []byte{1}))),
		"IP protocol 47 (GRE): 1":             pcap(rawIP, ipPacket(47, 1, 2, make([]byte, 30))),
		"EtherType 0x0806":                    pcap(1, cat(make([]byte, 12), u16(0x806), make([]byte, 28))),
		"link type 197 (ERF): 1":              pcap(197, make([]byte, 30)),
		"link status units":                   pcap(bareMTP2, basicUnit(nil)),
		`dissector ("sip\x1b"): 1`:            pcap(upperPDU, exported("sip\x1b", []byte("INVITE"))),
		"damaged tags":                        pcap(upperPDU, cat(u16(12), u16(99))),
		"no whole message: 20":                pcap(rawIP, overTCP(1, 0, submitSM[:20])),
	} {
		_, err := read(t, Options{}, file)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("no %q in: %v", want, err)
		}
	}
	var notes strings.Builder
	_, err := read(t, Options{Notes: &notes}, pcap(rawIP, diameter, overTCP(1, 0, []byte("GET /")), overSCTP(2905, 1, 3, m3uaData(mtp3.ITU))))
	if err != nil || notes.String() != "ignored: SCTP messages of payload protocol 46 (Diameter): 1\n" {
		t.Errorf("%v: %s", err, &notes)
	}
}

func TestOtherMessagesOfTheAdaptationLayers(t *testing.T) {
	segment := func(first int, data []byte) []byte {
		return exported("sua", cldt(data, parameter(0x117, u32(first<<24|0x123))))
	}
	returned := adaptation(7, 2, parameter(0x106, u32(0x101)), suaAddress(0x102, "447700090020"), suaAddress(0x103, "447700090030"), parameter(0x10b, forward))
	wrongFCS := cat(basicUnit(octets("81 02400010 11")), []byte{0, 0})
	for want, frames := range map[string][][]byte{
		`"text":"hellohello"`: {segment(0x81, forward[:40]), segment(0, forward[40:])},
		`"return-cause":"no-translation-for-this-specific-address"`:                          {exported("sua", returned)},
		`"message-type":"ASPUP","info-string":"hi","other-parameters":[{"tag":999,"value":"`: {exported("sua", adaptation(3, 1, parameter(4, []byte("hi")), parameter(999, []byte{0xab})))},
		`"message-type":"STATE-IND","state-event":3`:                                         {exported("m2ua", adaptation(6, 9, parameter(0x303, u32(3))))},
		`"error":"sua: source-address at offset 8: CLDT has none`:                            {exported("sua", adaptation(7, 1, parameter(0x10b, forward)))},
		`"unread":"0001`:                     {exported("m2ua", m2uaData(msu(mtp3.ITU))[:14])},
		`"wrong-fcs":true`:                   {exported("mtp2", wrongFCS)},
		`"error":"mtp2: data at offset 8: `:  {exported("mtp2", wrongFCS[:8])},
		`"note":"the data is not connection`: {exported("sccp", octets("06 000001 00 01 01 ff"))},
	} {
		out, _ := read(t, Options{Format: JSON}, pcap(upperPDU, frames...))
		wantAll(t, "exported", out, want)
	}
}

func TestACutMessageShowsWhatItHas(t *testing.T) {
	for layer, pdu := range map[string][]byte{"m2ua": m2uaData(msu(mtp3.ITU)), "sua": cldt(forward)} {
		out, _ := read(t, Options{Format: JSON}, pcap(upperPDU, exported(layer, pdu[:len(pdu)-6])))
		wantAll(t, layer, out, `"digits":"447700900002"`, `"error":"`+layer+": ")
	}
}

func TestLongSMPPMessages(t *testing.T) {
	part := func(to, esmClass, coding, content, tlvs string) []byte {
		return smppPDU(4, 1, "\x00\x05\x00Shop\x00\x01\x01"+to+"\x00"+esmClass+"\x00\x00\x00\x00\x00\x00"+coding+"\x00"+string(sized([]byte(content)))+tlvs)
	}
	const udh, sar = "\x05\x00\x03\x07\x02", "\x02\x0c\x00\x02\x01\x07\x02\x0e\x00\x01\x02\x02\x0f\x00\x01"
	file := pcap(rawIP, overTCP(1, 0, cat(
		part("1", "\x40", "\x08", udh+"\x02\xde\x00", ""), part("2", "\x40", "\x04", udh+"\x01\xca", ""), part("1", "\x00", "\x03", "Gr\xfc", sar+"\x01"),
		part("1", "\x40", "\x08", udh+"\x01\x00A\xd8\x3d", ""), part("2", "\x40", "\x04", udh+"\x02\xfe", ""), part("1", "\x00", "\x00", "n", sar+"\x02"))))
	out, _ := read(t, Options{Format: JSON}, file)
	wantAll(t, "JSON", out, `{"ref":7,"parts":2,"text":"A😀"}`, `{"ref":7,"parts":2,"data":"cafe"}`, `{"ref":263,"parts":2,"text":"Grün"}`)
	out, _ = read(t, Options{Format: Ladder}, file)
	wantAll(t, "ladder", out, "long message: ", "Grün")
}

func TestSMPPSession(t *testing.T) {
	stream := cat(bind, submitSM, smppPDU(0x15, 3, ""), smppPDU(0x111, 4, "\xab"), smppPDU(0x0b, 5, "smsc\x00sesame\x00"))
	answers := overTCP(2, 0, cat(u32(18), octets("80000004"), u32(0), u32(2), []byte("7\x00")))
	for _, size := range []int{1, 4, 17, len(stream)} {
		var frames [][]byte
		for at := 0; at < len(stream); at += size {
			frames = append(frames, overTCP(1, at, stream[at:min(at+size, len(stream))]))
		}
		file := pcap(rawIP, append(frames, frames[len(frames)/2], answers)...)
		out, err := read(t, Options{Format: JSON}, file)
		if err != nil || strings.Count(out, "\n") != 6 {
			t.Errorf("segments of %d: %v\n%s", size, err, out)
		}
		wantAll(t, "JSON", out, "bind_transceiver", `"text":"hellohello"`, `"command_id":"broadcast_sm"`, `"body":"ab"`, `"command_id":"outbind"`)
		out, _ = read(t, Options{Format: Ladder}, file)
		_, pair, _ := strings.Cut(out, "submit_sm")
		pair, _, _ = strings.Cut(pair, "\n\n")
		if !strings.Contains(pair, "submit_sm_resp") || strings.Contains(out, "enquire_link") {
			t.Errorf("segments of %d:\n%s", size, out)
		}
	}
}

func TestNoOutputHasAPassword(t *testing.T) {
	for name, file := range map[string]string{
		"whole":    pcap(rawIP, overTCP(1, 0, bind)),
		"cut":      pcap(rawIP, overTCP(1, 0, bind[:25]), overTCP(1, 99, submitSM)),
		"too long": pcap(rawIP, overTCP(1, 0, smppPDU(2, 1, "shop\x00sesame-sesame\x00\x00\x34\x00\x00\x00"))),
		"outbind":  pcap(upperPDU, exported("smpp", smppPDU(0x0b, 1, "shop\x00sesame\x00"))),
	} {
		var all []byte // which every form of output is made of
		_, err := read(t, Options{OnInput: func(in *observed.Input) { all = append(all, in.Data...) }}, file)
		if err != nil || !bytes.Contains(all, []byte("shop\x00****")) || bytes.Contains(all, []byte("sesa")) {
			t.Errorf("%s: %v, %q", name, err, all)
		}
	}
}

// fuzzCapture gives the decoder and the auditor what wrap makes of any octets.
func fuzzCapture(f *testing.F, wrap func([]byte) string, seeds ...[]byte) {
	for i, seed := range seeds {
		f.Add(seed, uint8(i))
	}
	f.Fuzz(func(t *testing.T, b []byte, variant uint8) {
		opts := Options{Format: JSON, Variant: mtp3.Variant(variant % 4), OnGroup: drawOn(io.Discard)}
		out, _ := read(t, opts, wrap(b))
		for line := range strings.Lines(out) {
			if !json.Valid([]byte(line)) {
				t.Errorf("not JSON: %s", line)
			}
		}
		auditor := audit.New(opts.Variant)
		_, _ = read(t, Options{OnInput: auditor.Add}, wrap(b))
		if r := auditor.Finish(); r.Messages != r.Judged+r.Repeated+r.Ignored+r.Unreadable {
			t.Errorf("the counts do not add up:\n%v", r)
		}
	})
}

func FuzzMTP2(f *testing.F) {
	fuzzCapture(f, func(b []byte) string { return pcap(mtp2WithHeader, b) },
		cat([]byte{0, 2, 0, 0}, withFCS(basicUnit(msu(mtp3.ITU)))), cat([]byte{0, 1, 0, 0}, extendedUnit(msu(mtp3.ANSI))))
}

func FuzzM2UA(f *testing.F) {
	fuzzCapture(f, func(b []byte) string { return pcap(upperPDU, exported("m2ua", b)) }, m2uaData(msu(mtp3.ITU)), m2uaData(msu(mtp3.China)))
}

func FuzzSUA(f *testing.F) {
	fuzzCapture(f, func(b []byte) string { return pcap(upperPDU, exported("sua", b), exported("sua", b)) },
		cldt(forward), cldt(forward, parameter(0x117, u32(1))))
}

func FuzzExportedPDU(f *testing.F) {
	fuzzCapture(f, func(b []byte) string { return pcap(upperPDU, b) }, exported("gsm_sms", deliver, exportTag(35, u32(0))),
		exported("smpp", bind, exportTag(34, u32(0))), cat(exportTag(14, []byte("sctp.ppi")), u32(0), cldt(forward)), exported("ip", overTCP(1, 0, bind)))
}

func FuzzSMPPStream(f *testing.F) {
	fuzzCapture(f, func(b []byte) string {
		return pcap(rawIP, overTCP(1, 0, b[:len(b)/4]), overTCP(1, len(b)/4, b[len(b)/4:]), overTCP(2, 0, b))
	}, bind, cat(submitSM, smppPDU(0x111, 4, "\xab")), longOverSMPP())
}

// longOverSMPP is "A😀" in two parts of UCS2 that cut the surrogate pair. One has a header, and one the SAR parameters.
func longOverSMPP() []byte {
	const addresses = "\x00\x01\x01447700900101\x00\x01\x01447700900102\x00"
	const fields = "\x00\x00\x00\x00\x00\x00\x08\x00"
	return cat(
		smppPDU(4, 2, addresses+"\x40"+fields+"\x0a\x05\x00\x03\x07\x02\x01\x00A\xd8\x3d"),
		smppPDU(4, 3, addresses+"\x00"+fields+"\x02\xde\x00"+"\x02\x0c\x00\x02\x00\x07\x02\x0e\x00\x01\x02\x02\x0f\x00\x01\x02"))
}

func TestPartsOverSMPPAreJoined(t *testing.T) {
	out, err := read(t, Options{Format: JSON}, pcap(rawIP, overTCP(1, 0, longOverSMPP())))
	if err != nil {
		t.Error(err)
	}
	wantAll(t, "two parts", out, `"ref":7,"parts":2,"text":"A😀"`)
}
