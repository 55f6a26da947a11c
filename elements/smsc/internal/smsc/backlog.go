package smsc

import "container/heap"

// waitingMessages gives an application's messages by ID, in whatever order they come or come back.
// Those that come in order cost constant time. One that an older one overtakes moves to a heap.
type waitingMessages struct {
	inOrder   list
	overtaken byAge
}

func (w *waitingMessages) add(m *message) {
	for w.inOrder.last != nil && w.inOrder.last.id > m.id {
		newer := w.inOrder.last
		w.inOrder.remove(newer)
		heap.Push(&w.overtaken, newer)
	}
	w.inOrder.push(m)
}

// oldest is nil if none waits.
func (w *waitingMessages) oldest() *message {
	m := w.inOrder.first
	if len(w.overtaken) > 0 && (m == nil || w.overtaken[0].id < m.id) {
		return w.overtaken[0]
	}
	return m
}

func (w *waitingMessages) remove(m *message) {
	if m.slot < len(w.overtaken) && w.overtaken[m.slot] == m {
		heap.Remove(&w.overtaken, m.slot)
	} else {
		w.inOrder.remove(m)
	}
}

// each tells whether yield took them all. They come in no order.
func (w *waitingMessages) each(yield func(*message) bool) bool {
	for _, m := range w.overtaken {
		if !yield(m) {
			return false
		}
	}
	return w.inOrder.each(yield)
}

// byAge is a heap.Interface of messages, with the lowest ID first.
type byAge []*message

func (h *byAge) Len() int { return len(*h) }

func (h *byAge) Less(i, j int) bool { return (*h)[i].id < (*h)[j].id }

func (h *byAge) Swap(i, j int) {
	all := *h
	all[i], all[j] = all[j], all[i]
	all[i].slot, all[j].slot = i, j
}

func (h *byAge) Push(x any) {
	m := x.(*message)
	m.slot = len(*h)
	*h = append(*h, m)
}

func (h *byAge) Pop() any {
	all, last := *h, len(*h)-1
	m := all[last]
	all[last] = nil
	*h = all[:last]
	return m
}
