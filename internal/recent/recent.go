// Package recent has a map of bounded size, for what is remembered of an endless stream.
package recent

import "iter"

// DefaultLimit is the limit of a Map that is given none.
const DefaultLimit = 1 << 15

// Map has two generations of entries. When the young one is full, the old one is forgotten.
// So it holds at most twice Limit entries. Its zero value is ready.
type Map[K comparable, V any] struct {
	// Limit is the size of a generation. Zero means DefaultLimit.
	Limit int

	young, old map[K]V
}

// Find returns the value of a key, and whether the map has the key.
func (m *Map[K, V]) Find(key K) (V, bool) {
	value, ok := m.young[key]
	if !ok {
		value, ok = m.old[key]
	}
	return value, ok
}

// Get returns the zero value for a key that the map does not have.
func (m *Map[K, V]) Get(key K) V {
	value, _ := m.Find(key)
	return value
}

// Use is Find, and keeps the entry as if it had just been put.
func (m *Map[K, V]) Use(key K) (V, bool) {
	value, ok := m.young[key]
	if ok {
		return value, true
	}
	value, ok = m.old[key]
	if ok {
		m.Put(key, value)
	}
	return value, ok
}

// Put adds or replaces an entry.
func (m *Map[K, V]) Put(key K, value V) {
	limit := m.Limit
	if limit == 0 {
		limit = DefaultLimit
	}
	if m.young == nil || len(m.young) >= limit {
		m.young, m.old = map[K]V{}, m.young
	}
	delete(m.old, key)
	m.young[key] = value
}

// Delete removes an entry, if the map has it.
func (m *Map[K, V]) Delete(key K) {
	delete(m.young, key)
	delete(m.old, key)
}

// Len counts the entries.
func (m *Map[K, V]) Len() int { return len(m.young) + len(m.old) }

// Values yields the values of the old generation, and then those of the young one.
func (m *Map[K, V]) Values() iter.Seq[V] {
	return func(yield func(V) bool) {
		for _, generation := range [...]map[K]V{m.old, m.young} {
			for _, value := range generation {
				if !yield(value) {
					return
				}
			}
		}
	}
}
