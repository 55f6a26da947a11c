package tcap

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/test/testenv"
)

var (
	gatewayV3 = MustParseOID("0.4.0.0.1.0.20.3")
	gatewayV2 = MustParseOID("0.4.0.0.1.0.20.2")
	argument  = []byte("\x30\x15\x80\x07\x91\x44\x77\x00\x09\x10\x20\x81\x01\xff\x82\x07\x91\x44\x77\x00\x09\x00\x00")
	external  = []byte("\x28\x08\x06\x02\x2a\x03\xa0\x02\x05\x00")
	peerID    = TransactionID{0xabcd, 2}

	request  = DialoguePortion{Type: AARQ, ProtocolVersion: Version1, Context: gatewayV3}
	response = DialoguePortion{Type: AARE, ProtocolVersion: Version1, Context: gatewayV3, Result: Accepted, Diagnostic: UserNull}
	invoke   = Component{Type: Invoke, InvokeID: 1, Code: LocalCode(45), Parameter: argument}
)

// vectors are encoded from the ASN.1 of Q.773.
var vectors = []struct {
	name, hex string
	message   Message
}{
	{"empty begin", "6204 4802abcd", Message{Type: Begin, OTID: peerID}},
	{"begin", `6245 4802abcd 6b1e 281c 060700118605010101 a011 600f 80020780 a109 060704000001001403
		6c1f a11d 020101 02012d 3015 800791447700091020 8101ff 820791447700090000`,
		Message{Type: Begin, OTID: peerID, Dialogue: request, Components: []Component{invoke}}},
	{"no protocol version", "622b 480100 6b26 2824 060700118605010101 a019 6017 a109 060704000001001403 be0a 280806022a03a0020500",
		Message{Type: Begin, OTID: TransactionID{0, 1}, Dialogue: DialoguePortion{Type: AARQ, Context: gatewayV3, UserInformation: external}}},
	{"continue", `6537 4803000001 490480000000 6b2a 2828 060700118605010101 a01d 611b 80020780 a109 060704000001001403
		a203020100 a305a103020100`,
		Message{Type: Continue, OTID: TransactionID{1, 3}, DTID: TransactionID{1 << 31, 4}, Dialogue: response}},
	{"every component", `643f 4902abcd 6c39 a10a 020180 8001ff 06022a03 a70b 020102 3006 020100 0401aa a203 020102
		a30a 020103 020200c8 0a0101 a406 020104 810101 a405 0500 800102`,
		Message{Type: End, DTID: peerID, Components: []Component{
			{Type: Invoke, InvokeID: -128, LinkedID: new(InvokeID(-1)), Code: GlobalCode(MustParseOID("1.2.3"))},
			{Type: ReturnResultNotLast, InvokeID: 2, Code: LocalCode(0), Parameter: []byte{4, 1, 0xaa}},
			{Type: ReturnResultLast, InvokeID: 2},
			{Type: ReturnError, InvokeID: 3, Code: LocalCode(200), Parameter: []byte{10, 1, 1}},
			{Type: Reject, InvokeID: 4, Problem: UnrecognizedOperation},
			{Type: Reject, NotDerivable: true, Problem: BadlyStructuredComponent},
		}}},
	{"p-abort", "6707 4902abcd 4a0100", Message{Type: Abort, DTID: peerID, PAbortCause: UnrecognizedMessageType}},
	{"u-abort", "6718 4902abcd 6b12 2810 060700118605010101 a005 6403 800100",
		Message{Type: Abort, DTID: peerID, Dialogue: DialoguePortion{Type: ABRT, AbortSource: ServiceUser}}},
	{"user-defined abort", "6710 4902abcd 6b0a 280806022a03a0020500",
		Message{Type: Abort, DTID: peerID, Dialogue: DialoguePortion{Type: UserDefined, UserInformation: external}}},
	{"unidirectional", "6126 6b1a 2818 060700118605010201 a00d 600b a109 060704000001001403 6c08 a106 020100 020100",
		Message{Type: Unidirectional, Dialogue: DialoguePortion{Type: AUDT, Context: gatewayV3}, Components: []Component{{Type: Invoke, Code: LocalCode(0)}}}},
}

func encoded(t testing.TB, m Message) []byte {
	t.Helper()
	b, err := m.Append(nil)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func parsed(t testing.TB, b []byte) (m Message) {
	t.Helper()
	if err := m.Parse(b); err != nil {
		t.Fatalf("%x: %v", b, err)
	}
	return m
}

// same compares through the JSON form, which shows every field.
func same[T any](t testing.TB, got, want T) {
	t.Helper()
	g, _ := json.Marshal(got)
	w, err := json.Marshal(want)
	if err != nil || !bytes.Equal(g, w) {
		t.Errorf("\n got %s\nwant %s (%v)", g, w, err)
	}
}

func everyPrefixFails(t *testing.T, b []byte) {
	t.Helper()
	var m Message
	for n := range b {
		var at *wire.Error
		if err := m.Parse(b[:n:n]); !errors.As(err, &at) || at.Offset > n || n > 0 && !errors.Is(err, wire.ErrTruncated) {
			t.Errorf("cut to %d octets: %v", n, err)
		}
	}
}

func TestVectors(t *testing.T) {
	for _, v := range vectors {
		t.Run(v.name, func(t *testing.T) {
			b := testenv.Hex(t, v.hex)
			same(t, parsed(t, b), v.message)
			if got := encoded(t, v.message); !bytes.Equal(got, b) {
				t.Errorf("\n got %x\nwant %x", got, b)
			}
			everyPrefixFails(t, b)
			everyPrefixFails(t, ber.AppendIndefinite(nil, b))

			var back Message
			text, _ := json.Marshal(v.message)
			if err := json.Unmarshal(text, &back); err != nil || !reflect.DeepEqual(back, v.message) {
				t.Errorf("%s came back as %+v, %v", text, back, err)
			}
		})
	}
}

func TestOtherEncodings(t *testing.T) {
	want := Message{Type: Begin, OTID: peerID, Dialogue: request, Components: []Component{{Type: Invoke, InvokeID: -1, Code: LocalCode(45)}}}
	const portion, list = "6b1e 281c 060700118605010101 a011 600f 80020780 a109 060704000001001403", "6c08 a106 0201ff 02012d"
	for name, hex := range map[string]string{
		"long lengths":       "62820034 488102abcd" + portion + "6c8400000009 a18106 0201ff 02012d",
		"mixed lengths":      "6280 4802abcd 6b80 2820 060700118605010101 a080 6011 80020780 a180 060704000001001403 0000 0000 0000 6c0a a180 0201ff 02012d 0000 0000",
		"constructed id":     "6280 6806 0401ab 0401cd" + portion + list + "0000",
		"octet-aligned PDU":  "6280 4802abcd" + strings.Replace(portion, "a011", "8111", 1) + list + "0000",
		"indirect reference": "6280 4802abcd" + strings.NewReplacer("6b1e 281c", "6b21 281f", "a011", "020101 a011").Replace(portion) + list + "0000",
		"absent linked id":   "6280 4802abcd" + portion + "6c0a a108 0201ff 8100 02012d 0000",
	} {
		t.Run(name, func(t *testing.T) { same(t, parsed(t, testenv.Hex(t, hex)), want) })
	}
}

func TestLongValuesGetTheShortestLength(t *testing.T) {
	c := Component{Type: Invoke, Code: LocalCode(44), Parameter: ber.Append(nil, ber.OctetString, make([]byte, 240))}
	m := Message{Type: Begin, OTID: peerID, Components: []Component{c}}
	b := encoded(t, m)
	if want := testenv.Hex(t, "62820103 4802abcd 6c81fc a181f9 020100 02012c 0481f0"); !bytes.HasPrefix(b, want) {
		t.Errorf("got %x", b)
	}
	same(t, parsed(t, b), m)
}

func TestParseErrorNamesThePlace(t *testing.T) {
	for hex, want := range map[string]string{
		"6300":                                  "message at offset 0: unexpected tag [APPLICATION 3] constructed",
		"6200":                                  "otid at offset 2: a mandatory element is missing",
		"6207 48050102030405":                   "otid at offset 2: a transaction id has 1 to 4 octets",
		"6203 480101 0000":                      "message at offset 5: malformed tag",
		"620e 480101 6c09 a107 02020080 020101": "invokeID at offset 9: the number is out of range: 128 is not within -128 to 127",
		"620f 480101 6c0a a108 020101 020101 3005": "parameter at offset 15: the message ends too early",
	} {
		var m Message
		if err := m.Parse(testenv.Hex(t, hex)); err == nil || err.Error() != "tcap: "+want {
			t.Errorf("%s: %v", hex, err)
		}
	}
}

func TestParseKeepsWhatItRead(t *testing.T) {
	b := testenv.Hex(t, vectors[1].hex)
	var m Message
	if m.Parse(b[:len(b)-1]) == nil {
		t.Fatal("no error")
	}
	same(t, m, Message{Type: Begin, OTID: peerID, Dialogue: request})
}

func TestAppendRefuses(t *testing.T) {
	begin := func(c Component) Message { return Message{Type: Begin, OTID: peerID, Components: []Component{c}} }
	for _, c := range []struct {
		field string
		m     Message
	}{
		{"message", Message{}},
		{"otid", Message{Type: Begin}},
		{"dtid", Message{Type: Begin, OTID: peerID, DTID: peerID}},
		{"components", Message{Type: Unidirectional}},
		{"components", Message{Type: Abort, DTID: peerID, Components: []Component{invoke}}},
		{"p-abortCause", Message{Type: Abort, DTID: peerID, PAbortCause: DialogueTimeout}},
		{"p-abortCause", Message{Type: End, DTID: peerID, PAbortCause: ResourceLimitation}},
		{"application-context-name", Message{Type: End, DTID: peerID, Dialogue: DialoguePortion{Type: AARE}}},
		{"result", Message{Type: End, DTID: peerID, Dialogue: DialoguePortion{Type: AARE, Context: gatewayV3}}},
		{"abort-source", Message{Type: Abort, DTID: peerID, Dialogue: DialoguePortion{Type: ABRT}}},
		{"component", begin(Component{})},
		{"code", begin(Component{Type: Invoke})},
		{"code", begin(Component{Type: ReturnResultLast, Parameter: argument})},
		{"problem", begin(Component{Type: Reject})},
	} {
		if b, err := c.m.Append([]byte{1}); len(b) != 1 || err == nil || !strings.HasPrefix(err.Error(), "tcap: "+c.field+":") {
			t.Errorf("%s: %x, %v", c.field, b, err)
		}
	}
}

func TestTextForms(t *testing.T) {
	type text interface {
		encoding.TextUnmarshaler
		String() string
	}
	for _, c := range []struct {
		v        text
		in, want string // an empty want is an error
	}{
		{new(OID), "2.999.16384", "2.999.16384"},
		{new(OID), "1.40", ""}, {new(OID), "1", ""}, {new(OID), "1..2", ""}, {new(OID), "1.2" + strings.Repeat(".1", 23), ""},
		{new(Code), "-3", "-3"}, {new(Code), "1.2.3", "1.2.3"}, {new(Code), "x", ""},
		{new(TransactionID), "00AB", "00ab"}, {new(TransactionID), "0102030405", ""},
		{new(MessageType), "BEGIN", "begin"}, {new(MessageType), "4", "end"}, {new(MessageType), "start", ""},
		{new(PAbortCause), "0", "unrecognizedMessageType"}, {new(PAbortCause), "126", "126"},
		{new(Problem), "invoke:1", "invoke:unrecognizedOperation"}, {new(Problem), "returnError:9", "returnError:9"}, {new(Problem), "1", ""},
		{new(Diagnostic), "user:2", "user:application-context-name-not-supported"},
	} {
		if err := c.v.UnmarshalText([]byte(c.in)); c.v.String() != c.want || (err != nil) != (c.want == "") {
			t.Errorf("%T %q: %v, %v", c.v, c.in, c.v, err)
		}
	}
}

func TestCodecDoesNotAllocate(t *testing.T) {
	b := testenv.Hex(t, vectors[1].hex)
	m, buf := parsed(t, b), make([]byte, 0, len(b)+4)
	if n := testing.AllocsPerRun(10, func() {
		_ = m.Parse(b)
		_, _ = m.Append(buf)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func FuzzParse(f *testing.F) {
	for _, v := range vectors {
		f.Add(testenv.Hex(f, v.hex))
	}
	f.Fuzz(func(t *testing.T, b []byte) {
		var m Message
		if m.Parse(b) == nil {
			same(t, parsed(t, encoded(t, m)), m)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	data := testenv.Hex(b, vectors[1].hex)
	var m Message
	for b.Loop() {
		_ = m.Parse(data)
	}
}

func BenchmarkAppend(b *testing.B) {
	var buf []byte
	for b.Loop() {
		buf, _ = vectors[1].message.Append(buf[:0])
	}
}
