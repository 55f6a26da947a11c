package dissect

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/test/testenv"
)

// jss7Flows says, by the start and the end of a flow's name, what its components are.
var jss7Flows = []struct {
	prefix, suffix string
	operation      string
	answer         string
	tpdu           string
}{
	{"sri-sm", "success", "sendRoutingInfoForSM", "", ""},
	{"sri-sm-v3", "absent", "sendRoutingInfoForSM", "absentSubscriberSM", ""},
	{"sri-sm", "absent", "sendRoutingInfoForSM", "absentSubscriber", ""},
	{"sri-sm", "unknown", "sendRoutingInfoForSM", "unknownSubscriber", ""},
	{"mt-fsm-v3", "", "mt-ForwardSM", "", "SMS-DELIVER"},
	{"mt-fsm", "", "forwardSM", "", "SMS-DELIVER"},
	{"mo-fsm-v3", "", "mo-ForwardSM", "", "SMS-SUBMIT"},
	{"mo-fsm", "", "forwardSM", "", "SMS-SUBMIT"},
	{"report-sm", "", "reportSM-DeliveryStatus", "", ""},
	{"alert-sc-v2", "", "alertServiceCentre", "", ""},
	{"alert-sc-v1", "", "alertServiceCentreWithoutResult", "", ""},
	{"ready-for-sm", "", "readyForSM", "", ""},
}

func TestJSS7Flows(t *testing.T) {
	var d Dissector
	var invoked string
	components := 0
	for _, row := range testenv.Corpus[struct{ Flow, Hex string }](t, "jss7-wire.jsonl") {
		p := d.Decode(M3UA, testenv.Hex(t, row.Hex))
		if p.Err != nil {
			t.Errorf("%s: %v", row.Flow, p.Err)
		}
		if p.Management != (row.Flow == "asp-handshake") {
			t.Errorf("%s: management is %v", row.Flow, p.Management)
		}
		if p.Management || p.Segment {
			continue
		}
		if !strings.Contains(row.Flow, fmt.Sprint("-v", p.Version)) {
			t.Errorf("%s: version %d", row.Flow, p.Version)
		}
		for _, want := range jss7Flows {
			if !strings.HasPrefix(row.Flow, want.prefix) || !strings.HasSuffix(row.Flow, want.suffix) {
				continue
			}
			for _, c := range p.Components {
				components++
				fields := field.NewGroup("", c.Layers...)
				if fields.Get("component.type") != "invoke" {
					if c.Operation != invoked || c.Error != want.answer {
						t.Errorf("%s: the answer to %s is %s %s", row.Flow, invoked, c.Operation, c.Error)
					}
					continue
				}
				if c.Operation == "informServiceCentre" && fields.Get("mnrf-Set") == "true" {
					continue
				}
				invoked = c.Operation
				long := strings.Contains(row.Flow, "-160-")
				if invoked != want.operation ||
					fields.Get("tp-mti") != want.tpdu || long != (len(fields.Get("text")) == 160) {
					t.Errorf("%s: %s\n%s", row.Flow, invoked, fields)
				}
			}
			break
		}
	}
	if components == 0 {
		t.Error("no component was checked")
	}
}

func TestCorpusComponents(t *testing.T) {
	type component struct {
		IMSI string
		TPDU struct{ Type, Text string }
	}
	for _, row := range testenv.Corpus[struct {
		ID, Hex string
		Expect  struct{ Components []component }
	}](t, "tcap.jsonl") {
		p := new(Dissector).Decode(TCAP, testenv.Hex(t, row.Hex))
		if p.Err != nil || len(p.Components) != len(row.Expect.Components) {
			t.Errorf("%s: %d components, %v", row.ID, len(p.Components), p.Err)
			continue
		}
		for i, want := range row.Expect.Components {
			layers := p.Components[i].Layers
			if !slices.ContainsFunc(layers, func(n *field.Node) bool { return n.Name == "map" }) && want.TPDU.Type == "" {
				continue // not an operation of short messages
			}
			fields := field.NewGroup("", layers...)
			for path, value := range map[string]string{"imsi": want.IMSI, "tp-mti": want.TPDU.Type, "text": want.TPDU.Text} {
				if got, ok := fields.Check(path, value); value != "" && !ok {
					t.Errorf("%s: %s is %s, want %s", row.ID, path, got, value)
				}
			}
		}
	}
}
