package scf_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	_ "github.com/smslab/smslab/elements/all"
	"github.com/smslab/smslab/internal/lab"
)

func TestWrongRulesAreRefused(t *testing.T) {
	for keys, want := range map[string]string{
		"rules: [{event: both}]":                           `unknown event "both"`,
		"rules: [{}, {bar: 21, price: 1}]":                 "item 2: a barred message",
		"rules: [{bar: 0}]":                                "from 1 to 127",
		"rules: [{subscriber: zoe}]":                       `unknown subscriber "zoe"`,
		"rules: [{redirect: {}}]":                          "it changes nothing",
		"rules: [{redirect: {sc: hlr}}]":                   `unknown element "hlr"`,
		"rules: [{event: mt, redirect: {destination: c}}]": "remove destination and sc",
		"rules: [{reset_timer: 1500ms}]":                   "whole seconds",
		"balances: {a: 1, 001010000000101: 2}":             "the same subscriber",
		"balances: {a: 1, +447700900101: 2}":               "the same subscriber",
	} {
		file := filepath.Join(t.TempDir(), "lab.yaml")
		if err := os.WriteFile(file, []byte("elements:\n  scf: {role: scf, "+keys+"}\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := lab.Load(file); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "lab.yaml:2") {
			t.Errorf("%s: got %v, want %q", keys, err, want)
		}
	}
}
