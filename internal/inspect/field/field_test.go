package field

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sms/tpdu"
)

type reason uint8

func (r reason) MarshalText() ([]byte, error) {
	return []byte([]string{"ms-Present", "memoryAvailable"}[r]), nil
}

func (r *reason) UnmarshalText(text []byte) error {
	if string(text) != "0" && string(text) != "1" {
		return errors.New("no such number")
	}
	*r = reason(text[0] - '0')
	return nil
}

type msisdn struct{ text string }

func (n msisdn) MarshalText() ([]byte, error) { return []byte(n.text), nil }

func (n *msisdn) UnmarshalText(text []byte) error {
	if n.text = strings.ReplaceAll(string(text), " ", ""); n.text == "" {
		return errors.New("empty")
	}
	return nil
}

type maybe struct {
	Value   int
	Present bool
}

type header struct {
	Offset int `json:"offset"`
}

type sample struct {
	header
	MSISDN   msisdn `json:"msisdn"`
	National msisdn `json:"national"`
	DA       struct {
		IMSI bcd.Digits `json:"imsi,omitzero"`
		LMSI [4]byte    `json:"lmsi,omitzero"`
	} `json:"sm-RP-DA"`
	Reason reason  `json:"alertReason"`
	More   bool    `json:"moreMessagesToSend,omitzero"`
	PRI    bool    `json:"sm-RP-PRI"`
	UI     []byte  `json:"sm-RP-UI"`
	Text   string  `json:"text"`
	Count  maybe   `json:"count,omitzero"`
	Ports  []int   `json:"ports"`
	Next   *sample `json:"next,omitzero"`
	Hidden int     `json:"-"`
}

func sampleTree() *Node {
	s := sample{
		header: header{-10}, MSISDN: msisdn{"+447700900102"}, National: msisdn{"7700"}, Reason: 1, PRI: true,
		UI: []byte{0xAB, 0x01}, Text: "Hi\x1b[2J", Count: maybe{0, true}, Ports: []int{10, 16},
	}
	s.DA.IMSI = bcd.MustParse("001010000000102")
	return NewGroup("", Of("map", s))
}

func TestCheck(t *testing.T) {
	tree := sampleTree()
	for _, c := range []struct {
		path        string
		match, miss []string
	}{
		{"MSISDN", []string{"+447700900102", "447700900102", "+44 7700 900102"}, []string{"+447700900103", "44770090010", ""}},
		{"national", []string{"7700"}, []string{"+7700"}},
		{"map.imsi", []string{"001010000000102", "+001010000000102"}, []string{"1010000000102"}},
		{"smrpda", []string{"001010000000102"}, []string{"0"}},
		{"alert_reason", []string{"memoryAvailable", "memory-available", "1", "0x01"}, []string{"ms-Present", "0", "-1"}},
		{"sm-rp-pri", []string{"true", "True", "yes", "1"}, []string{"false", "maybe"}},
		{"moreMessagesToSend", []string{"false"}, []string{"true", ""}},
		{"sm-RP-UI", []string{"ab01", "AB 01", "0xAB01", "ab:01"}, []string{"ab", "ab0100"}},
		{"text", []string{"Hi\x1b[2J"}, []string{"hi\x1b[2J"}},
		{"offset", []string{"-10"}, []string{"10"}},
		{"count", []string{"0"}, []string{"false"}},
		{"ports", []string{"010", "0x10"}, []string{"8"}},
		{"ports.1", []string{"16"}, []string{"10"}},
		{"sm-RP-DA.msisdn", nil, []string{"+447700900102"}},
	} {
		for _, typed := range slices.Concat(c.match, c.miss) {
			if got, ok := tree.Check(c.path, typed); ok != slices.Contains(c.match, typed) {
				t.Errorf("Check(%q, %q) = %s, %v", c.path, typed, got, ok)
			}
		}
	}
}

func TestEnumsWhoseValueIsNotTheirNumber(t *testing.T) {
	cause := Of("cause", tcap.UnrecognizedTransactionID)
	if !cause.Matches("1") || cause.Matches(fmt.Sprint(uint16(tcap.UnrecognizedTransactionID))) {
		t.Errorf("%s does not match its number on the wire alone", cause)
	}
	if class := Of("class", tpdu.Class1); !class.Matches("1") || class.Matches("2") {
		t.Errorf("%s does not match 1 alone", class)
	}
}

func TestRendering(t *testing.T) {
	const wantText = `map:
  offset: -10
  msisdn: +447700900102
  national: 7700
  sm-RP-DA:
    imsi: 001010000000102
  alertReason: memoryAvailable (1)
  sm-RP-PRI: true
  sm-RP-UI: ab01
  text: "Hi\x1b[2J"
  count: 0
  ports:
    0: 10
    1: 16
`
	if got := sampleTree().String(); got != wantText {
		t.Errorf("text:\n%s", got)
	}
	const wantJSON = `{"map":{"offset":-10,"msisdn":"+447700900102","national":"7700","sm-RP-DA":{"imsi":"001010000000102"},` +
		`"alertReason":"memoryAvailable","sm-RP-PRI":true,"sm-RP-UI":"ab01","text":"Hi\u001b[2J","count":0,"ports":[10,16]}}`
	if got, err := json.Marshal(sampleTree()); err != nil || string(got) != wantJSON {
		t.Errorf("JSON: %s, %v", got, err)
	}
}

func TestShape(t *testing.T) {
	shape := Shape("map", reflect.TypeFor[*sample]())
	for path, valid := range map[string]bool{
		"sm-rp-da.lmsi": true, "moreMessagesToSend": true, "ports.3": true, "count": true, "next": true,
		"msisdnn": false, "hidden": false, "imsi.lmsi": false, "ports.x": false, "": false,
	} {
		if got := shape.First(path) != nil; got != valid {
			t.Errorf("%q valid = %v", path, got)
		}
	}
	want := strings.Fields("offset msisdn national sm-RP-DA imsi lmsi alertReason moreMessagesToSend sm-RP-PRI sm-RP-UI text count ports next")
	if got := shape.Names(); !slices.Equal(got, want) {
		t.Errorf("Names() = %v", got)
	}
}

func TestAccepts(t *testing.T) {
	shape := NewGroup("", Shape("map", reflect.TypeFor[sample]()), Shape("cause", reflect.TypeFor[tcap.PAbortCause]()))
	for path, typed := range map[string][2]string{
		"offset": {"0x10", "ten"}, "sm-RP-PRI": {"no", "flase"}, "sm-RP-UI": {"AB 01", "abc"}, "ports": {"9", "x"},
		"imsi": {"+00101", "one"}, "sm-RP-DA": {"00101", "nobody"}, "cause": {"resource-limitation", "resourceLimitaton"},
	} {
		if good, bad := shape.First(path).Accepts(typed[0]), shape.First(path).Accepts(typed[1]); good != nil || bad == nil {
			t.Errorf("%s: %q gives %v, and %q gives %v", path, typed[0], good, typed[1], bad)
		}
	}
}

func TestEscape(t *testing.T) {
	if got, want := Escape("ü😀\n\x00\u009b\u202e\xff\uffff"), `ü😀\n\x00\u009b\u202e\xff\uffff`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
