package lab

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/text/yamlx"
)

func overlayBroadcast(t *testing.T, cbc, bsc, more string) (*Config, error) {
	t.Helper()
	docs, err := yamlx.Parse("lab.yaml", fmt.Appendf(nil, "elements:\n  cbc: {role: cbc, %s}\n  bsc: {role: bsc, %s}\n%s", cbc, bsc, more))
	if err != nil {
		t.Fatal(err)
	}
	cfg := Default()
	return cfg, cfg.Overlay(docs[0])
}

func TestAreasAndWhoDials(t *testing.T) {
	cfg, err := overlayBroadcast(t, "areas: {east: [bsc2, cell2]}", "external: true",
		"  bsc2: {role: bsc, cbsp: ':0'}\nsubscribers: {a: {broadcast_ids: [50, 0x1112-4399]}, b: {broadcast_ids: []}}")
	if err != nil {
		t.Fatal(err)
	}
	cfg = cfg.Clone()
	cfg.UseFreePorts()
	if cells, _ := cfg.CellsIn("cbc", []string{"cell5", "east"}); fmt.Sprint(cells) != "[cell2 cell4 cell5 cell6]" {
		t.Errorf("cells %v", cells)
	}
	if links := cfg.CBSPLinks(); len(links) != 2 || links[0].From != "bsc" || links[1].From != "cbc" || cfg.CBSPListen("cbc") != DefaultCBSP {
		t.Errorf("links %v, the CBC at %s", links, cfg.CBSPListen("cbc"))
	}
	has := func(name string, id uint16) bool { return cfg.Subscribers[name].BroadcastIDs.Has(id) }
	if !has("a", 4370) || has("a", 4369) || has("b", 50) || !has("c", 50) {
		t.Error("the wrong identifiers are listened for")
	}
}

func TestMistakesInBroadcastKeys(t *testing.T) {
	for _, c := range [][4]string{
		{"areas: {east: [cel1]}", "", "", `lab.yaml:2: element "cbc": areas: east: unknown cell or BSC`},
		{"areas: {cell1: [cell2]}", "", "", "choose another name"},
		{"keep_alive: 3m", "", "", "from 1s to 2m"},
		{"cbsp: none", "", "", "neither this CBC nor bsc listens"},
		{"rsl: request", "", "", "only the role bsc has"},
		{"", "cbc: hlr", "", "unknown element"},
		{"", "cells: [{name: x, ci: 1}, {name: y, ci: 1}]", "", "both have LAC 0 and CI 1"},
		{"", "cells: [{name: cell4}]", "  bsc2: {role: bsc}", "is called cell4"},
		{"", "", "subscribers: {a: {cell: cell9}}", "unknown cell"},
		{"", "", "subscribers: {a: {broadcast_ids: [9-1]}}", "a range like"},
	} {
		if _, err := overlayBroadcast(t, c[0], c[1], c[2]); err == nil || !strings.Contains(err.Error(), c[3]) {
			t.Errorf("%q: got %v", c, err)
		}
	}
}
