package decode

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/inspect/dissect"
)

// The global titles and IMSIs of the tests, with their digits swapped as on the wire.
const (
	atGMSC, atRouter, atHLR, atMSC = "9930", "4411", "4410", "4420"
	realIMSI, correlationID        = "00010100000001f2", "00010199999999f9"
)

func between(from, to, message string) string {
	return "0980030a11" + lv("12 08 001204", to) + lv("12 08 001204", from) + lv(message) + "\n"
}

func opening(id int, family, code, argument string) string {
	request := tlv("60", "80020780", tlv("a1", tlv("06", "0400000100", family, "03")))
	portion := tlv("6b", tlv("28", "060700118605010101", tlv("a0", request)))
	return tlv("62", fmt.Sprintf("4801%02x", id), portion, tlv("6c", invokeHex(code, tlv("30", argument))))
}

func asks(from string, id int) string {
	return between(from, atHLR, opening(id, "14", "2d", "800791447700091020 810100 8203919900"))
}

func answers(from, to string, id int, imsi, location string) string {
	result := tlv("30", "02012d", tlv("30", tlv("04", imsi), tlv("a0", location)))
	return between(from, to, tlv("64", fmt.Sprintf("4901%02x", id), tlv("6c", tlv("a2", "020101", result))))
}

func forwards(from, to string, id int, destination string) string {
	return between(from, to, opening(id, "19", "2c", destination+"8403919900"+tlv("04", "04049121430000 62210210141400 02c834")))
}

func TestADeliveryIsJoinedToItsQueryThroughARouter(t *testing.T) {
	input := asks(atGMSC, 1) + asks(atRouter, 2) +
		answers(atHLR, atRouter, 2, realIMSI, "810391"+atMSC) + answers(atRouter, atGMSC, 1, correlationID, "810391"+atRouter) +
		forwards(atGMSC, atRouter, 3, tlv("80", correlationID)) + forwards(atRouter, atMSC, 4, tlv("80", realIMSI))
	for format, wants := range map[Format][]string{
		JSON: {
			`"routing-query":{"line":1,"answer":{"line":4},"msisdn":"+447700900102","asked-by":"9903","joined-by":"correlation-id",` +
				`"inner-query":{"line":2,"asked-by":"4411","imsi":"001010000000102"}}`,
			`"routing-query":{"line":2,"answer":{"line":3},"msisdn":"+447700900102","asked-by":"4411","joined-by":"imsi",` +
				`"outer-query":{"line":1,"asked-by":"9903","imsi":"001010999999999"},"outer-forward":{"line":5}}`,
		},
		Ladder: {"routing query: line 1 for +447700900102, joined by the correlation ID\n", "it got the query in line 1 and the message in line 5\n"},
	} {
		out, err := read(t, Options{Layer: dissect.SCCP, Format: format}, input)
		if err != nil {
			t.Fatal(err, out)
		}
		wantAll(t, "through a router", out, wants...)
	}
}

func TestADeliveryIsJoinedToItsSendersQuery(t *testing.T) {
	location := "810391" + atMSC + "040401020304"
	queries := asks(atGMSC, 1) + answers(atHLR, atGMSC, 1, realIMSI, location) + asks(atRouter, 2) + answers(atHLR, atRouter, 2, realIMSI, location)
	for _, c := range []struct{ name, from, destination, want string }{
		{"by IMSI", atGMSC, tlv("80", realIMSI), "line 1 for +447700900102, joined by the IMSI"},
		{"by LMSI", atGMSC, "810401020304", "line 1 for +447700900102, joined by the LMSI"},
		{"from one who did not ask", "9940", tlv("80", realIMSI), "line 3 for +447700900102, joined by the IMSI"},
		{"to an IMSI that nobody was given", atGMSC, tlv("80", correlationID), ""},
	} {
		out, err := read(t, Options{Layer: dissect.SCCP, Format: Ladder}, queries+forwards(c.from, atMSC, 3, c.destination))
		_, got, _ := strings.Cut(strings.TrimSpace(out), "routing query: ")
		if err != nil || got != c.want {
			t.Errorf("%s: got %q (%v), want %q", c.name, got, err, c.want)
		}
	}
}
