package smsc

import "iter"

// groups holds values by key, oldest first. Adding or removing one takes constant time.
type groups[K comparable, V any] map[K]*member[K, V]

// member is a value's place in the ring of those with its key.
type member[K comparable, V any] struct {
	key        K
	value      V
	prev, next *member[K, V]
}

func (g groups[K, V]) add(key K, value V) *member[K, V] {
	m := &member[K, V]{key: key, value: value}
	first := g[key]
	if first == nil {
		m.prev, m.next, g[key] = m, m, m
		return m
	}
	m.prev, m.next = first.prev, first
	m.prev.next, first.prev = m, m
	return m
}

func (g groups[K, V]) remove(m *member[K, V]) {
	m.prev.next, m.next.prev = m.next, m.prev
	switch {
	case m.next == m:
		delete(g, m.key)
	case g[m.key] == m:
		g[m.key] = m.next
	}
}

// of yields the values with a key. The caller must not change g and then go on.
func (g groups[K, V]) of(key K) iter.Seq[V] {
	return func(yield func(V) bool) {
		first := g[key]
		for m := first; m != nil; m = m.next {
			if !yield(m.value) || m.next == first {
				return
			}
		}
	}
}
