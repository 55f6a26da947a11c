// Package ring holds a queue on a circular buffer.
package ring

import "iter"

// Queue is a first-in first-out queue that reuses its memory. The zero value is empty.
type Queue[T any] struct {
	items   []T
	head, n int
}

// Len is the number of items.
func (q *Queue[T]) Len() int { return q.n }

// At returns the ith oldest item, valid until the next Push.
func (q *Queue[T]) At(i int) *T { return &q.items[(q.head+i)&(len(q.items)-1)] }

// Push adds v at the back.
func (q *Queue[T]) Push(v T) {
	if q.n == len(q.items) {
		grown := make([]T, max(1, 2*q.n))
		copy(grown[copy(grown, q.items[q.head:]):], q.items[:q.head])
		q.items, q.head = grown, 0
	}
	*q.At(q.n) = v
	q.n++
}

// PushLatest is Push that first drops the oldest item if there are limit already.
func (q *Queue[T]) PushLatest(v T, limit int) {
	if q.n >= limit {
		q.Pop()
	}
	q.Push(v)
}

// Pop removes the oldest item, which must exist.
func (q *Queue[T]) Pop() T {
	var v T
	v, *q.At(0) = *q.At(0), v
	q.head = (q.head + 1) & (len(q.items) - 1)
	q.n--
	return v
}

// All yields the items, oldest first.
func (q *Queue[T]) All() iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for i := 0; i < q.n && yield(q.At(i)); i++ {
		}
	}
}
