package audit

// generation is how many entries a table takes before it forgets those of the generation before.
const generation = 1 << 15

// recent is a map of bounded size. Its zero value is ready.
type recent[K comparable, V any] struct{ young, old map[K]V }

// get returns the zero value for a key that is not there.
func (r *recent[K, V]) get(key K) V {
	if v, ok := r.young[key]; ok {
		return v
	}
	return r.old[key]
}

func (r *recent[K, V]) put(key K, v V) {
	if r.young == nil || len(r.young) >= generation {
		r.young, r.old = map[K]V{}, r.young
	}
	r.young[key] = v
}

// appendLatest appends v, and drops the oldest entry of a list that would grow past limit.
func appendLatest[T any](list []T, v T, limit int) []T {
	if len(list) >= limit {
		list = list[1:]
	}
	return append(list, v)
}
