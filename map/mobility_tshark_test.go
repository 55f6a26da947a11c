//go:build interop

package gsmmap

import (
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/sigtran/tcap"
)

func TestInteropTsharkReadsMobility(t *testing.T) {
	shown := map[string][]string{
		"update":        {"IMSI: 001010000000102", "msc-Number: 91", "vlr-Number: 91", "lmsi: 0a0b0c0d"},
		"update result": {"hlr-Number: 91"},
		"roaming":       {"operatorDeterminedBarring (3)"},
		"gprs update":   {"sgsn-Number: 91", "127.0.0.1"},
		"cancel":        {"lmsi: 0a0b0c0d", "subscriptionWithdraw (1)"},
		"purge":         {"vlr-Number: 91", "sgsn-Number: 91"},
		"purge result":  {"freezeTMSI", "freezeP-TMSI"},
		"insert": {
			"category: 0a", "operatorDeterminedBarring (1)", "shortMessageMT-PP", "shortMessageMO-PP", "ss-Code: baoc",
			"ss-Code: baic", "ss-Status: 05", "allOG-CallsBarred: True", "allIC-CallsBarred: True",
		},
		"delete": {"basicServiceList", "shortMessageMO-PP"},
	}
	all := mobilitySamples()
	var messages []tcap.Message
	for i, s := range all {
		c := tcap.Component{Type: tcap.Invoke, Code: tcap.LocalCode(int32(s.op.Code)), Parameter: encode(t, s.value, V3)}
		if s.kind == "res" {
			c.Type = tcap.ReturnResultLast
		} else if failure, ok := s.value.(UserError); ok {
			c.Type, c.Code = tcap.ReturnError, tcap.LocalCode(int32(failure.Code()))
		}
		id, _ := tcap.NewTransactionID([]byte{byte(i)})
		portion := tcap.DialoguePortion{Type: tcap.AARQ, Context: s.op.Context().OID()}
		messages = append(messages, tcap.Message{Type: tcap.Begin, OTID: id, Dialogue: portion, Components: []tcap.Component{c}})
	}
	for i, packet := range tshark(t, messages) {
		has := func(text string) bool {
			return slices.ContainsFunc(packet.flatten(), func(f pdmlField) bool { return strings.Contains(f.Label, text) })
		}
		if has("Malformed") || has("BER Error") {
			t.Errorf("%s is malformed", all[i].name)
		}
		for _, text := range append(shown[all[i].name], all[i].op.Context().String()) {
			if !has(text) {
				t.Errorf("%s: tshark shows no %q", all[i].name, text)
			}
		}
	}
}
