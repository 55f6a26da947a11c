package trace

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var (
	box    = Hop{Name: "fw", External: true}
	ownSTP = Hop{Name: "stp"}
)

func TestLadderDrawsBoxesAndLosses(t *testing.T) {
	const sri = "sendRoutingInfoForSM"
	got := Ladder([]Message{
		{From: "gmsc", To: "hlr", Kind: Invoke, Operation: sri, Via: []Hop{ownSTP, box, ownSTP}},
		{From: "hlr", To: "gmsc", Kind: Result, Operation: sri, Via: []Hop{ownSTP, box}, Lost: true},
		{From: "gmsc", To: "hlr", Kind: Invoke, Operation: sri, Lost: true},
	})
	manual, err := os.ReadFile("../../../docs/reference/reports.md")
	if !strings.Contains(strings.ReplaceAll(string(manual), "\r", ""), "```text\n"+got+"```") {
		t.Errorf("the manual has another ladder (%v) than\n%s", err, got)
	}
}

func TestLadderTurnsBackAtABoxThatIsNotBetweenTheEnds(t *testing.T) {
	got := Ladder([]Message{
		{From: "gmsc", To: "hlr", Kind: Begin, Via: []Hop{box}},
		{From: "hlr", To: "gmsc", Kind: End, Via: []Hop{box}},
		{From: "hlr", To: "vmsc", Kind: Begin, Via: []Hop{box}},
		{From: "vmsc", To: "hlr", Kind: End, Via: []Hop{ownSTP}, Lost: true},
		{From: "vmsc", To: "gmsc", Kind: Begin, Lost: true},
		{From: "fw", To: "gmsc", Kind: Abort, Via: []Hop{box}},
	})
	const want = `      ms  gmsc     fw     hlr     stp     vmsc
     0.0   ├───────●──────>│       │       │  begin
     0.0   │<──────●───────┤       │       │  end
     0.0   │       ●───────┤       │       │  begin
           │       ├──────────────────────>│
     0.0   │       │       │       X───────┤  end (lost at stp)
     0.0   │ X─────────────────────────────┤  begin (lost after vmsc)
     0.0   │<──────┤       │       │       │  abort
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestLadderMarksALossWhateverItsWay(t *testing.T) {
	hostile := Hop{Name: "\x1b[2J", External: true}
	for _, to := range []string{"gmsc", "hlr", "fw"} {
		for _, via := range [][]Hop{nil, {box}, {box, box}, {box, hostile, box}, {{Name: "gmsc"}}, {hostile}} {
			got := Ladder([]Message{{From: "gmsc", To: to, Kind: Begin, Via: via, Lost: true}})
			if strings.Count(got, "X") != 1 || !strings.Contains(got, "(lost ") || strings.ContainsAny(got, "<>\x1b") {
				t.Errorf("to %s via %v:\n%s", to, via, got)
			}
		}
	}
}
