package main

import "testing"

func TestARatioIsTakenInEachRound(t *testing.T) {
	// The machine is twice as fast in the last two rounds. The medians' own ratio would be 3.
	now, then := series{3, 3, 6, 6, 6}, series{2, 2, 2, 4, 5}
	if got, want := now.over(then).text(ratio), "1.50 (1.20 to 3.00)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
