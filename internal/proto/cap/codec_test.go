package gsmcap_test

import (
	"bytes"
	"encoding/hex"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sms/tpdu"
)

func octets(t testing.TB, s string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// vectors are worked out from the ASN.1.
var vectors = []struct {
	op     gsmcap.OpCode
	hex    string
	fields map[string]string
}{
	{gsmcap.InitialDPSMS, "3039 800107 8103912143 8204d0c2b01b 830101 8403325411 a50b a309800732f45100010014 88080262101321436580 890111 8a0100 8b0108 8c01a7", map[string]string{
		"destinationSubscriberNumber": "+1234", "callingPartyNumber": "Ban", "cellGlobalIdOrServiceAreaIdOrLAI": "234-15-1-20",
		"timeAndTimezone": "2026-01-31T12:34:56+02:00", "tPProtocolIdentifier": "0", "tPValidityPeriod": "a7",
	}},
	{gsmcap.InitialDPSMS, "3014 800100 a60f 800532f4510001 810632f451000103", map[string]string{
		"cellGlobalIdOrServiceAreaIdOrLAI": "234-15-1", "routeingAreaIdentity": "234-15-1/3",
	}},
	{gsmcap.FurnishChargingInformationSMS, "0406 a004 8002cafe", map[string]string{"freeFormatData": "cafe", "appendFreeFormatData": "overwrite"}},
	{gsmcap.ConnectSMS, "3005 8103 8121f3", map[string]string{"destinationSubscriberNumber": "123"}},
	{gsmcap.RequestReportSMSEvent, "300a a008 3006 80010c 810100", map[string]string{"eventTypeSMS": "t-smsFailure", "monitorMode": "interrupted"}},
	{gsmcap.EventReportSMS, "300a 80010c a105 a203 800116", map[string]string{"mt-SMSCause": "22", "messageType": "request"}},
	{gsmcap.ContinueSMS, "", nil},
	{gsmcap.ReleaseSMS, "040115", map[string]string{"rPCause": "21"}},
	{gsmcap.ResetTimerSMS, "3003 81011e", map[string]string{"timerID": "tssf", "timervalue": "30"}},
}

// expectArg checks the fields of an encoding, and that it is written back as it was.
func expectArg(t *testing.T, op gsmcap.OpCode, b []byte, fields map[string]string, canonical bool) {
	t.Helper()
	arg := op.NewArg()
	if err := arg.Parse(b); err != nil {
		t.Errorf("%s: %v", op, err)
		return
	}
	tree := field.Of("", arg)
	for name, want := range fields {
		if got := tree.First(name); got == nil || !got.Matches(want) {
			t.Errorf("%s: %s is %s, want %s", op, name, field.Describe(tree.Find(name)), want)
		}
	}
	if out, err := arg.Append(nil); err != nil || canonical && !bytes.Equal(out, b) {
		t.Errorf("%s: wrote %x, %v; want %x", op, out, err, b)
	}
}

func TestVectors(t *testing.T) {
	for _, v := range vectors {
		b, arg, buf := octets(t, v.hex), v.op.NewArg(), make([]byte, 0, 256)
		expectArg(t, v.op, b, v.fields, true)
		if n := testing.AllocsPerRun(10, func() { _ = arg.Parse(b); _, _ = arg.Append(buf) }); n > 0 {
			t.Errorf("%s allocates %v times", v.op, n)
		}
	}
}

func TestCorpus(t *testing.T) {
	type row struct {
		Protocol, Hex string
		Code          uint8 `json:"op"`
		Expect        struct {
			Name   string
			Fields [][2]string
		}
	}
	ours := map[string]string{
		"camel.eventTypeSMS": "eventTypeSMS", "camel.mo-smsfailureCause": "mo-SMSCause", "inap.messageType": "messageType",
		"camel.freeFormatData": "freeFormatData", "camel.appendFreeFormatData": "appendFreeFormatData", "camel.RP_Cause": "rPCause",
		"camel.monitorMode": "monitorMode", "camel.timerID": "timerID", "camel.timervalue": "timervalue",
		"gsm_a.dtap.cld_party_bcd_num": "destinationSubscriberNumber",
	}
	// tshark shows the digits of these in the field that follows them.
	numbers := map[string]string{"camel.callingPartysNumber": "callingPartysNumber", "camel.sMSCAddress": "sMSCAddress"}
	rows := 0
	for _, r := range testenv.Corpus[row](t, "mapparam.jsonl") {
		if r.Protocol != "cap" {
			continue
		}
		rows++
		op, want := gsmcap.OpCode(r.Code), map[string]string{}
		for i, f := range r.Expect.Fields {
			if name := ours[f[0]]; name != "" {
				want[name] = f[1]
			} else if name := numbers[f[0]]; name != "" {
				want[name] = r.Expect.Fields[i+1][1]
			}
		}
		if op.String() != r.Expect.Name || len(want) == 0 {
			t.Errorf("operation %d is %s with %d values to check, want %s", r.Code, op, len(want), r.Expect.Name)
		}
		expectArg(t, op, octets(t, r.Hex), want, op != gsmcap.ResetTimerSMS) // which spells out a default
	}
	if rows == 0 {
		t.Error("the corpus has no CAP rows")
	}
}

func TestErrorsNameTheField(t *testing.T) {
	for _, c := range []struct {
		op        gsmcap.OpCode
		hex, want string
	}{
		{gsmcap.InitialDPSMS, "3000", "serviceKey"},
		{gsmcap.InitialDPSMS, "3003 8001ff", "serviceKey"},
		{gsmcap.InitialDPSMS, "3006 800101 880100", "timeAndTimezone"},
		{gsmcap.ContinueSMS, "3000", "no argument"},
		{gsmcap.ReleaseSMS, "04021515", "rPCause"},
		{gsmcap.ResetTimerSMS, "3003 800100", "timervalue"},
		{gsmcap.RequestReportSMSEvent, "3002 a000", "1 to 10 events"},
		{gsmcap.RequestReportSMSEvent, "305a a058" + strings.Repeat("3006800102810101", 11), "1 to 10 events"},
		{gsmcap.FurnishChargingInformationSMS, "0404 a002 8000", "freeFormatData"},
	} {
		if err := c.op.NewArg().Parse(octets(t, c.hex)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %s: %v, want %q", c.op, c.hex, err, c.want)
		}
	}
}

func TestNamesOfEveryLength(t *testing.T) {
	const longest = "Bank of Sol"
	for n := 1; n <= len(longest); n++ {
		name, _ := tpdu.Alphanumeric(longest[:n])
		b, err := (&gsmcap.ConnectSMSArg{CallingPartysNumber: name}).Append(nil)
		var got gsmcap.ConnectSMSArg
		if err != nil || got.Parse(b) != nil || got.CallingPartysNumber.String() != longest[:n] {
			t.Errorf("%q comes back as %q, %v", longest[:n], got.CallingPartysNumber, err)
		}
	}
}

func TestTimeAndTimezone(t *testing.T) {
	v := gsmcap.NewTimeAndTimezone(time.Date(2126, 1, 31, 12, 34, 56, 0, time.FixedZone("", -(3*60+30)*60)))
	if want := octets(t, "1262101321436549"); !bytes.Equal(v[:], want) || v.String() != "2126-01-31T12:34:56-03:30" {
		t.Errorf("%x is %s", v[:], v)
	}
}

func TestAreas(t *testing.T) {
	for _, s := range []string{"", "234-15-1", "310-015-65535-0", "001-01-2/255", "aaf4510001"} {
		if a, err := gsmcap.ParseArea(s); err != nil || a.String() != s {
			t.Errorf("%q reads as %q, %v", s, a, err)
		}
	}
	for _, s := range []string{"234-15", "23-15-1", "234-1x-1", "234-15-65536", "234-15-1-2/3", "234-15-1/256"} {
		if a, err := gsmcap.ParseArea(s); err == nil {
			t.Errorf("%q reads as %q", s, a)
		}
	}
}

func FuzzArg(f *testing.F) {
	for _, v := range vectors {
		f.Add(uint8(v.op), octets(f, v.hex))
	}
	f.Fuzz(func(t *testing.T, code uint8, b []byte) {
		gsmcap.AbortReasonOf(b)
		_ = (&gsmcap.Error{Code: gsmcap.ErrorCode(code)}).Parse(b)
		arg, again := gsmcap.OpCode(code).NewArg(), gsmcap.OpCode(code).NewArg()
		if arg == nil || arg.Parse(b) != nil {
			return
		}
		field.Of("", arg)
		out, err := arg.Append(nil)
		if err != nil { // numbers are read longer than they may be written
			return
		}
		if err := again.Parse(out); err != nil {
			t.Fatalf("%x is written as %x: %v", b, out, err)
		}
		if twice, _ := again.Append(nil); !bytes.Equal(out, twice) {
			t.Fatalf("%x is written as %x, and then as %x", b, out, twice)
		}
	})
}
