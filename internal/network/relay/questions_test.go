package relay

import (
	"testing"

	"github.com/smslab/smslab/internal/network"
)

type asker uint32

func (asker) Reply(*network.Report) {}

func TestAnOldQuestionOutlastsManyOthers(t *testing.T) {
	var q questions
	ref := uint32(1<<32 - 100)
	ask := func() uint32 {
		ref = q.nextRef(ref)
		q.add(question{ref: ref, reply: asker(ref)})
		return ref
	}
	open := []uint32{ask()}
	for i := range 1000 {
		if latest := ask(); i%5 == 0 {
			open = append(open, latest)
		} else if q.take(latest) != asker(latest) || q.take(latest) != nil {
			t.Fatalf("question %d is not taken exactly once", latest)
		}
	}
	if q.take(open[0]+uint32(len(q.slots))*16) != nil {
		t.Error("another reference with the same slot ended a question")
	}
	for _, ref := range open {
		if got := q.take(ref); got != asker(ref) {
			t.Errorf("question %d was asked by %v", ref, got)
		}
	}
}
