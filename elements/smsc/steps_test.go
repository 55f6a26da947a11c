package smsc_test

import (
	"strings"
	"testing"

	_ "github.com/smslab/smslab/elements/all"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
)

func TestMistakesInSMPPSteps(t *testing.T) {
	for step, want := range map[string]string{
		"bind: receivr":                                       `did you mean "receiver"?`,
		"bind: {account: smslob}":                             `did you mean "smslab"?`,
		"unbind: hlr":                                         "unknown SMSC",
		"submit_sm: {text: Hi}":                               `"to" is missing`,
		"submit_sm: {to: b, text: Hi, data: 00}":              "either text or data",
		"submit_sm: {to: b, with: {registred_delivery: 1}}":   `did you mean "registered_delivery"?`,
		"submit_sm: {to: b, with: {esm_class: 256}}":          "esm_class",
		"submit_sm: {to: b, with: {source_port: 65536}}":      "0 to 65535",
		"submit_sm: {to: b, with: {0x1400: xyz}}":             "not hex",
		"submit_sm: {to: b, text: Я, with: {data_coding: 3}}": "lacks a character",
		"query_sm: {text: Hi}":                                "query_sm has no text",
	} {
		_, err := scenario.Parse("s.yaml", []byte("steps:\n- "+step), lab.Default())
		if err == nil || !strings.HasPrefix(err.Error(), "s.yaml:2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant line 2 and %s", step, err, want)
		}
	}
}
