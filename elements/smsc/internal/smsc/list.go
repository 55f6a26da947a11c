package smsc

import "cmp"

// list is messages linked through their own fields.
type list struct{ first, last *message }

func byID(a, b *message) int { return cmp.Compare(a.id, b.id) }

// link puts m before next, or at the end if that is nil.
func (l *list) link(m, next *message) {
	m.next = next
	if next == nil {
		m.prev, l.last = l.last, m
	} else {
		m.prev, next.prev = next.prev, m
	}
	if m.prev == nil {
		l.first = m
	} else {
		m.prev.next = m
	}
}

// insert keeps l in order of ID. What is not new belongs near the front.
func (l *list) insert(m *message) {
	var next *message
	if l.last != nil && l.last.id > m.id {
		for next = l.first; next.id < m.id; {
			next = next.next
		}
	}
	l.link(m, next)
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
