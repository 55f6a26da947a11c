package trace

import (
	"os"
	"strings"
	"testing"
)

func TestLadderGroupsLanesByNetwork(t *testing.T) {
	dir := Directory{
		{Name: "abroad-gmsc", Network: "abroad"}, {Name: "abroad-vmsc", Network: "abroad"},
		{Name: "fw", Network: "home"}, {Name: "hlr", Network: "home"}, {Name: "iwmsc", Network: "home"},
	}
	via := []Hop{{Name: "fw", Firewall: true}}
	got := dir.Ladder([]Message{
		{From: "abroad-gmsc", To: "hlr", Kind: Invoke, Operation: "sendRoutingInfoForSM", Via: via},
		{From: "b", To: "abroad-vmsc", Kind: RP, Operation: "RP-DATA"},
		{From: "abroad-vmsc", To: "iwmsc", Kind: Invoke, Operation: "mo-ForwardSM", Via: via, Lost: true},
	})
	manual, err := os.ReadFile("../../../docs/reference/reports.md")
	if !strings.Contains(strings.ReplaceAll(string(manual), "\r", ""), "```text\n"+got+"```") {
		t.Errorf("the manual has another ladder (%v) than\n%s", err, got)
	}
}
