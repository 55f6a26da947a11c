package vmsc

import (
	"reflect"
	"strings"
	"testing"
)

func TestLatestGivesWholeMessages(t *testing.T) {
	r := newRig(t, 0)
	long := r.parts(strings.Repeat("x", 200), 1)
	for _, octets := range [][]byte{r.parts("first", 0)[0], long[0], r.parts("last", 0)[0], long[1]} {
		r.forward(owner.IMSI, octets)
	}
	all := r.Inbox()
	if len(all) != 3 {
		t.Fatalf("the inbox is %+v", all)
	}
	for n, want := range map[int][]Received{0: nil, 1: all[2:], 2: all[1:], 9: all} {
		got, _ := r.Latest(n)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("the latest %d are %+v", n, got)
		}
	}
}
