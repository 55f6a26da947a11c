package e2e

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

type decodeRow struct {
	ID, Flow, Hex, Direction string
	Expect                   map[string]any
}

// decodeLines gives lines to `decode --json -`, and returns an object for each.
func decodeLines(t *testing.T, lines []string, flags ...string) (objects []map[string]any) {
	t.Helper()
	cmd := exec.Command(labtest.Binary(t, "smslab"), slices.Concat([]string{"decode", "--json", "-"}, flags)...)
	cmd.Stdin = strings.NewReader(strings.Join(lines, "\n"))
	p := labtest.Start(t, cmd)
	code, want := p.Wait(), 0
	for line := range strings.Lines(p.Stdout.String()) {
		var object map[string]any
		if err := json.Unmarshal([]byte(line), &object); err != nil {
			t.Fatal(err)
		}
		if objects = append(objects, object); object["error"] != nil {
			want = 2
		}
	}
	if len(objects) != len(lines) || code != want {
		t.Fatalf("%d objects for %d lines, exit code %d: %s", len(objects), len(lines), code, &p.Stderr)
	}
	return objects
}

// valuesAt returns the scalars at or below a path, whose names may lie at any depth.
func valuesAt(v any, path ...string) (values []string) {
	switch v := v.(type) {
	case map[string]any:
		for name, child := range v {
			if len(path) > 0 && name == path[0] {
				values = append(values, valuesAt(child, path[1:]...)...)
			} else {
				values = append(values, valuesAt(child, path...)...)
			}
		}
	case []any:
		for _, child := range v {
			values = append(values, valuesAt(child, path...)...)
		}
	default:
		if len(path) == 0 {
			values = append(values, fmt.Sprint(v))
		}
	}
	return values
}

// shownAs says where the output has each of tshark's values. Those that it shows by name
// or in another form are judged by the corpus tests of the codecs.
var shownAs = map[string]map[string]string{
	"m3ua": {
		"opc": "m3ua.opc", "dpc": "m3ua.dpc", "sls": "m3ua.sls", "mp": "m3ua.mp", "routing_contexts": "routing-context",
		"info_string": "info-string", "asp_identifier": "asp-identifier", "network_appearance": "network-appearance",
		"heartbeat": "heartbeat-data", "affected_pcs": "affected-point-code",
	},
	"sccp": {
		"type": "sccp.message-type", "protocol_class": "protocol-class", "hops": "hop-counter", "importance": "importance",
		"called.digits": "called-party.digits", "calling.digits": "calling-party.digits",
		"called.pc": "called-party.point-code", "calling.pc": "calling-party.point-code",
		"called.tt": "called-party.translation-type", "calling.nai": "calling-party.nature-of-address",
		"scmg.pc": "scmg.affected-point-code",
	},
	"tcap": {
		"type": "tcap.type", "otid": "otid", "dtid": "dtid", "acn": "application-context-name", "text": "text",
		"components.invoke_id": "invokeID", "components.imsi": "imsi", "components.msisdn": "map", "components.sc_address": "map",
		"components.network_node": "map", "components.msc_number": "map", "components.vlr_number": "map",
		"components.hlr_number": "map", "components.sgsn_number": "map", "components.sm_rp_ui": "sm-RP-UI",
	},
	"rp": {"mr": "rp-mr", "user_data": "rp-user-data", "sc_address": "rp", "text": "text", "tpdu.type": "tp-mti"},
	"tpdu": {
		"type": "tp-mti", "address": "tpdu", "text": "text", "mr": "tp-mr", "udl": "tp-udl", "data": "data",
		"concat.ref": "concat.ref", "concat.seq": "concat.seq", "concat.total": "concat.total", "ports.dst": "ports",
	},
}

const fillDigit = "what follows the last digit is fill even if it is not 0xF (TS 23.040 9.1.2.5)"

// notAsTshark are the values in which the standard differs from tshark.
var notAsTshark = map[string]string{
	"tpdu-377679a2 address": fillDigit, "tpdu-837249b4 address": fillDigit,
	"tpdu-5cb5c93b address": fillDigit, "tpdu-a4917c15 address": fillDigit,
	"tpdu-757c51d7 udl": padding, "tpdu-757c51d7 data": padding,
	"tpdu-af3985c1 udl": enhancedVP, "tpdu-af3985c1 data": enhancedVP,
}

const (
	padding    = "padding is no TP-PI: its extension bit never clears (TS 23.040 9.2.3.27)"
	enhancedVP = "an enhanced TP-VP has 7 octets however few it uses (TS 23.040 9.2.3.12.3)"
)

func checkRow(t *testing.T, row decodeRow, layer string, got map[string]any) {
	t.Helper()
	if got["error"] != nil || got["layer"] != layer {
		t.Errorf("%s%s as %v: %v", row.ID, row.Flow, got["layer"], got["error"])
		return
	}
	for key, path := range shownAs[layer] {
		wants := valuesAt(row.Expect, strings.Split(key, ".")...)
		if top, ok := row.Expect[key]; !strings.Contains(key, ".") {
			if wants = nil; ok {
				wants = valuesAt(top)
			}
		}
		values := valuesAt(got, strings.Split(path, ".")...)
		for _, want := range wants {
			same := func(v string) bool {
				return v == want || v == "+"+want || strings.HasSuffix(v, ":"+want) || strings.HasPrefix(v, want+";")
			}
			if !slices.ContainsFunc(values, same) && notAsTshark[row.ID+" "+key] == "" {
				t.Errorf("%s: %s is not %q but %q", row.ID, key, want, values)
			}
		}
	}
}

func TestDecodeCorpus(t *testing.T) {
	t.Parallel()
	for _, file := range []string{"m3ua", "sccp", "tcap", "rp", "tpdu", "jss7-wire"} {
		t.Run(file, func(t *testing.T) {
			rows := testenv.Corpus[decodeRow](t, file+".jsonl")
			layer := strings.Replace(file, "jss7-wire", "m3ua", 1)
			check := func(name string, rows []decodeRow, prefix string, flags ...string) {
				t.Run(name, func(t *testing.T) {
					var lines []string
					for _, row := range rows {
						lines = append(lines, prefix+row.Hex)
					}
					for i, got := range decodeLines(t, lines, flags...) {
						checkRow(t, rows[i], layer, got)
					}
				})
			}
			check("guessed", rows, "")
			check("named", rows, "", "--layer", layer)
			if layer != "tpdu" {
				return
			}
			check("with a centre", rows, "0791447700090000")
			check("with an empty centre", rows, "00")
			for _, way := range []string{"mo", "mt"} {
				own := slices.DeleteFunc(slices.Clone(rows), func(r decodeRow) bool { return r.Direction != way })
				check(way, own, "", "--layer", layer, "--direction", way)
			}
		})
	}
}

func TestDecodeCorpusCaptures(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"sri-sm-m3ua", "sri-sm-mt-fsm-xudt-m2pa", "update-location-m3ua"} {
		file := testenv.CorpusPath(t, "pcaps/"+name+".pcap")
		out := labtest.Smslab(t, "decode", file).Expect(0)
		judged := 0
		for _, line := range labtest.Tshark(t, file, "-Y", "gsm_map", "-T", "fields", "-E", "occurrence=f", "-e", "gsm_sms.sms_text", "-e", "e212.imsi", "-e", "tcap.otid") {
			for value := range strings.SplitSeq(line, "\t") {
				if judged += len(value); !strings.Contains(out, value) {
					t.Errorf("%s: no %q", name, value)
				}
			}
		}
		if judged == 0 {
			t.Errorf("%s: tshark shows nothing", name)
		}
		labtest.Smslab(t, "decode", "--ladder", file).Expect(0, "├")
	}
}
