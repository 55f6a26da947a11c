package dissect

import (
	"encoding/json"
	"errors"
	"fmt"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	// Class 1, UCS2, part 2 of 3, "Hü" from +447700900101.
	deliver = "44 0c91447700091010 00 19 62211102030000 0a 050003070302 004800fc"
	// BEGIN 01 in shortMsgMT-RelayContext-v3, with invoke 5 of mt-ForwardSM.
	mtBegin = "625d 480101 6b1a 2818 060700118605010101 a00d 600b a109 060704000001001903" +
		"6c3c a13a 020105 02012c 3032 8008 00010100000001f2 8407 91447700090000 041d" + deliver
	// END with sm-DeliveryFailure: memoryCapacityExceeded, and a report with TP-FCS 0xD3.
	mtFailure = "6417 490101 6c12 a310 020105 020120 3008 0a0100 0403 00d300"
	// END with a result whose report has no TP-FCS.
	mtResult = "6415 490101 6c10 a20e 020105 3009 02012c 3004 0402 0000"
)

func expect(t *testing.T, p *Packet, pairs ...string) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		got, ok := p.Tree().Check(pairs[i], pairs[i+1])
		if !ok && got != pairs[i+1] {
			t.Errorf("%s is %s, want %s (error: %v)\n%s", pairs[i], got, pairs[i+1], p.Err, p.Tree())
		}
	}
}

func TestDerivedFields(t *testing.T) {
	d := Dissector{Direction: tpdu.MT}
	expect(t, d.Decode(TPDU, testenv.Hex(t, deliver)),
		"tp-mti", "sms-deliver", "tp-oa", "447700900101", "text", "Hü", "alphabet", "ucs2", "class", "1",
		"concat.ref", "7", "concat.seq", "2", "concat.total", "3", "data", field.Absent)
	d.Direction = tpdu.MO
	expect(t, d.Decode(TPDU, testenv.Hex(t, "01 00 028121 00 04 02 cafe")),
		"tp-mti", "sms-submit", "data", "CAFE", "text", field.Absent, "class", field.Absent)
}

func TestReportsGoAgainstTheMessage(t *testing.T) {
	var d Dissector
	expect(t, d.Decode(TCAP, testenv.Hex(t, mtBegin)), "text", "Hü", "context", "shortMsgMT-RelayContext-v3")
	p := d.Decode(TCAP, testenv.Hex(t, mtFailure))
	expect(t, p, "tp-mti", "sms-deliver-report", "tp-fcs", "0xD3", "version", "3", "text", field.Absent)
	if c := p.Components[0]; c.Operation != "mt-ForwardSM" || c.Error != "sm-DeliveryFailure" {
		t.Errorf("got %s %s", c.Operation, c.Error)
	}
	expect(t, d.Decode(TCAP, testenv.Hex(t, mtResult)), "tp-mti", "sms-deliver-report", "tp-fcs", field.Absent)
	expect(t, d.Decode(RP, testenv.Hex(t, "04 07 0116 41 03 00d300")), "rp-cause", "22", "tp-fcs", "0xD3")
}

func TestUnknownOperationIsOpaque(t *testing.T) {
	p := new(Dissector).Decode(TCAP, testenv.Hex(t, "6211 480101 6c0c a10a 020101 020163 0402beef"))
	expect(t, p, "parameter", "0402beef", "map", field.Absent)
	if p.Err != nil || p.Components[0].Operation != "99" {
		t.Errorf("got %q, %v", p.Components[0].Operation, p.Err)
	}
}

func TestErrorKeepsWhatWasRead(t *testing.T) {
	p := new(Dissector).Decode(RP, testenv.Hex(t, "00 07 00 0291 21 05 01 09 0c9144"))
	var where *wire.Error
	if !errors.As(p.Err, &where) || where.Layer != "tpdu" || !field.SameName(where.Field, "tp-da") {
		t.Errorf("got %v", p.Err)
	}
	expect(t, p, "rp-mr", "7", "tp-mr", "9")
}

// send gives d a TCAP message between two global titles.
func send(t *testing.T, d *Dissector, from, to, message string) *Packet {
	t.Helper()
	m := sccp.Message{
		Type: sccp.UDT, Data: testenv.Hex(t, message),
		Calling: sccp.E164(bcd.MustParse(from), sccp.MSC), Called: sccp.E164(bcd.MustParse(to), sccp.MSC),
	}
	b, err := m.Append(nil)
	if err != nil {
		t.Fatal(err)
	}
	return d.Decode(SCCP, b)
}

func TestSameIDsInDifferentPlaces(t *testing.T) {
	var d Dissector
	// Two nodes use transaction 01 and invoke 1, and one peer invokes 1 in turn.
	send(t, &d, "11", "33", "620d 480101 6c08 a106 020101 020161")
	send(t, &d, "22", "33", "620d 480101 6c08 a106 020101 020162")
	send(t, &d, "33", "11", "6510 480109 490101 6c08 a106 020101 020163")
	for _, c := range []struct{ from, to, dtid, want string }{
		{"33", "11", "01", "97"}, {"33", "22", "01", "98"}, {"11", "33", "09", "99"},
	} {
		p := send(t, &d, c.from, c.to, "640a 4901"+c.dtid+"6c05 a203 020101")
		if got := p.Components[0].Operation; got != c.want {
			t.Errorf("%s -> %s: a result of %q, want %s", c.from, c.to, got, c.want)
		}
	}
}

func TestDialoguesAreBounded(t *testing.T) {
	var table dialogues
	var last end
	for i := range 2 * generation {
		id, _ := tcap.NewTransactionID([]byte{byte(i >> 16), byte(i >> 8), byte(i)})
		last = end{id: id, pointCode: 1}
		table.put(last, side{})
	}
	if _, ok := table.get(last); !ok || table.ends.Len() > 2*generation {
		t.Errorf("found the latest: %v, among %d keys", ok, table.ends.Len())
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{deliver, mtBegin, mtFailure, mtResult} {
		f.Add(testenv.Hex(f, seed))
	}
	begin := testenv.Hex(f, mtBegin)
	udt := append(testenv.Hex(f, fmt.Sprintf("09 00 03 05 07 024208 024208 %02x", len(begin))), begin...)
	f.Add(udt)
	f.Add(append(testenv.Hex(f, fmt.Sprintf("01000101 %08x 0210 %04x 00000001 00000002 03000000", 24+len(udt), 16+len(udt))), udt...))
	f.Fuzz(func(t *testing.T, b []byte) {
		d := Dissector{Tolerant: len(b)%2 == 1}
		d.Decode(TCAP, begin)
		for _, layer := range []Layer{M3UA, SUA, SCCP, TCAP, BareComponent, RP, Relay, TPDU, SMPP, CBS, CBSP, RSL, CBCH} {
			if _, err := json.Marshal(d.Decode(layer, b).Tree()); err != nil {
				t.Errorf("%s: %v", layer, err)
			}
		}
	})
}
