package tpdu

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"reflect"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/test/testenv"
)

type corpusRow struct {
	ID, Hex   string
	Direction Direction
	Expect    map[string]any
}

// differences are the rows where tshark and the standard part, with the right values.
// A nil value means that the field is not there.
var differences = map[string]struct {
	why   string
	right map[string]any
}{
	"tpdu-757c51d7": {
		"padding is no TP-PI: its extension bit never clears (TS 23.040 9.2.3.27)",
		map[string]any{"pi": 0, "pid": 0, "dcs": 0, "udl": 0, "data": nil},
	},
	"tpdu-377679a2": {oddLength, map[string]any{"address": "5"}},
	"tpdu-837249b4": {oddLength, map[string]any{"address": "5"}},
	"tpdu-5cb5c93b": {oddLength, map[string]any{"address": "35010101010"}},
	"tpdu-a4917c15": {oddLength, map[string]any{"address": "35010101010"}},
	"tpdu-af3985c1": {
		"an enhanced TP-VP has 7 octets however few it uses (TS 23.040 9.2.3.12.3)",
		map[string]any{"udl": 51, "data": lastOctets(51)},
	},
	"tpdu-f6364901": {
		"a digit that is not decimal reads as 0 (TS 23.040 9.2.3.11)",
		map[string]any{"scts": "10-09-21 14:03:46 +00:00", "discharge_time": "10-09-21 14:03:54 +00:00"},
	},
}

const oddLength = "the length counts the digits, so what follows the last is fill even if it is not 0xF (TS 23.040 9.1.2.5)"

// lastOctets stands for the end of a row's own input.
type lastOctets int

func TestCorpus(t *testing.T) {
	identical := 0
	rows := testenv.Corpus[corpusRow](t, "tpdu.jsonl")
	for _, row := range rows {
		t.Run(row.ID, func(t *testing.T) {
			in := testenv.Hex(t, row.Hex)
			m, err := Parse(in, row.Direction, InUnknown)
			if err != nil {
				t.Fatal(err)
			}
			got, difference := describe(m), differences[row.ID]
			for key, want := range row.Expect {
				if right, ok := difference.right[key]; ok {
					t.Logf("%s: %s", key, difference.why)
					want = right
				}
				if n, ok := want.(lastOctets); ok {
					want = hex.EncodeToString(in[len(in)-int(n):])
				}
				if g, w := jsonOf(t, got[key]), jsonOf(t, want); g != w {
					t.Errorf("%s = %s, want %s", key, g, w)
				}
			}
			out := mustAppend(t, m)
			if back, err := Parse(out, row.Direction, InUnknown); err != nil || !reflect.DeepEqual(back, m) {
				t.Errorf("re-encoded as %x, which reads as %+v, %v", out, back, err)
			}
			if bytes.Equal(in, out) {
				identical++
			} else {
				t.Logf("the same meaning in other octets:\n%x\n%x", in, out)
			}
			checkPrefixes(t, m, InUnknown)
		})
	}
	t.Logf("%d of %d rows re-encode to the same octets", identical, len(rows))
}

func jsonOf(t *testing.T, v any) string {
	t.Helper()
	b, err := json.Marshal(v)
	if err != nil {
		t.Fatal(err)
	}
	return string(b)
}

// facts are a TPDU's fields under the corpus's names.
type facts map[string]any

func describe(m TPDU) facts {
	f := facts{"type": m.Type()}
	switch m := m.(type) {
	case *Deliver:
		f["mms"], f["sri"], f["rp"] = bit(m.NoMoreMessages, 1), bit(m.SRI, 1), bit(m.RP, 1)
		f["pid"], f["scts"] = int(m.PID), shownTime(m.SCTS)
		f.address(m.OA)
		f.userData(m.UserData)
	case *Submit:
		f["rd"], f["srr"], f["rp"], f["mr"], f["pid"] = bit(m.RD, 1), bit(m.SRR, 1), bit(m.RP, 1), m.MR, int(m.PID)
		f.address(m.DA)
		f.validity(m.VP)
		f.userData(m.UserData)
	case *StatusReport:
		f["mms"], f["srq"], f["mr"], f["status"] = bit(m.NoMoreMessages, 1), bit(m.SRQ, 1), m.MR, int(m.ST)
		f["scts"], f["discharge_time"] = shownTime(m.SCTS), shownTime(m.DT)
		f.address(m.RA)
		f.parameters(m.Parameters)
	case *DeliverReport:
		f["fcs"] = int(m.FCS)
		f.parameters(m.Parameters)
	case *SubmitReport:
		f["fcs"], f["scts"] = int(m.FCS), shownTime(m.SCTS)
		f.parameters(m.Parameters)
	case *Command:
		f["udhi"], f["srr"], f["mr"], f["pid"] = bit(m.UDHI, 1), bit(m.SRR, 1), m.MR, int(m.PID)
		f["command_type"], f["message_number"], f["cdl"] = int(m.CT), m.MN, len(m.CD)
		f.address(m.DA)
	}
	return f
}

func (f facts) address(a Address) {
	f["address"], f["ton"], f["npi"] = a.Digits.String(), a.TON, a.NPI
	if a.TON == TONAlphanumeric {
		f["address"] = a.String()
	}
}

func (f facts) parameters(p Parameters) {
	f["pi"], f["pid"] = p.PI, int(p.PID)
	f.userData(p.UserData)
}

func (f facts) userData(u UserData) {
	f["udhi"], f["dcs"], f["udl"], f["text"] = bit(u.UDHI, 1), u.DCS, u.UDL, u.Text()
	if !u.IsText() {
		f["data"] = hex.EncodeToString(u.Data())
	}
	var ids []int
	for id := range u.Header().Elements() {
		ids = append(ids, int(id))
	}
	f["udh_ieis"] = ids
	if c, ok := u.Header().Concat(); ok {
		f["concat"] = facts{"ref": c.Ref, "total": c.Total, "seq": c.Seq}
	}
	if p, ok := u.Header().Ports(); ok {
		f["ports"] = p
	}
}

func (f facts) validity(v Validity) {
	f["vpf"], f["vp"] = v.Format(), v.octets[0]
	if v.Format() == VPFEnhanced {
		f["vp_enhanced_format"], f["vp"] = v.octets[0]&enhancedMask, v.octets[1]
	}
	f["vp_absolute"] = shownTime(v.octets)
	switch d, _ := v.Duration(); {
	case d < time.Hour:
		f["vp_shown"] = fmt.Sprintf("%d minutes", d/time.Minute)
	case d <= 24*time.Hour:
		f["vp_shown"] = fmt.Sprintf("%d hours %d minutes", d/time.Hour, d%time.Hour/time.Minute)
	case d <= 30*24*time.Hour:
		f["vp_shown"] = fmt.Sprintf("%d day(s)", d/time.Hour/24)
	default:
		f["vp_shown"] = fmt.Sprintf("%d week(s)", d/time.Hour/24/7)
	}
}

func shownTime(ts Timestamp) string {
	if t, ok := ts.Time(); ok {
		return t.Format("06-01-02 15:04:05 -07:00")
	}
	return ts.String()
}
