package smsc

import "cmp"

// list is messages linked through their own fields.
type list struct{ first, last *message }

func byID(a, b *message) int { return cmp.Compare(a.id, b.id) }

// push puts m at the end.
func (l *list) push(m *message) {
	m.prev, l.last = l.last, m
	if m.prev == nil {
		l.first = m
	} else {
		m.prev.next = m
	}
}

func (l *list) remove(m *message) {
	if m.prev == nil {
		l.first = m.next
	} else {
		m.prev.next = m.next
	}
	if m.next == nil {
		l.last = m.prev
	} else {
		m.next.prev = m.prev
	}
	m.prev, m.next = nil, nil
}

// each tells whether yield took them all.
func (l *list) each(yield func(*message) bool) bool {
	for m := l.first; m != nil; m = m.next {
		if !yield(m) {
			return false
		}
	}
	return true
}
