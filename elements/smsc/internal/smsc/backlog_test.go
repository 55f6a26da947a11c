package smsc

import (
	"math/rand/v2"
	"testing"
)

func TestWaitingMessagesLeaveByID(t *testing.T) {
	const count = 300
	var w waitingMessages
	var all [count]message
	order := rand.New(rand.NewPCG(1, 2)).Perm(count)
	for _, id := range order {
		all[id].id = uint64(id)
		w.add(&all[id])
	}
	for _, id := range order {
		if id%2 == 1 {
			w.remove(&all[id])
		}
	}
	for id := 0; id < count; id += 2 {
		if w.oldest() != &all[id] {
			t.Fatalf("message %d is not the oldest", id)
		}
		w.remove(&all[id])
	}
	if w.oldest() != nil {
		t.Error("a message is left")
	}
}
