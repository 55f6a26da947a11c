package capture

// What a reader remembers: at least these many of each, and at most twice as many.
const (
	maxDatagrams = 128     // IP datagrams that lack a fragment
	maxSeen      = 1 << 15 // SCTP chunks, to know their retransmissions
	maxFragments = 256     // parts of SCTP messages
	maxStreams   = 256     // directions of TCP connections
)

// recent is a map that forgets what has not been used for longest.
type recent[K comparable, V any] struct {
	limit      int
	young, old map[K]V
}

func (c *recent[K, V]) get(key K) (V, bool) {
	v, ok := c.young[key]
	if !ok {
		v, ok = c.old[key]
		if ok {
			c.put(key, v)
		}
	}
	return v, ok
}

func (c *recent[K, V]) put(key K, v V) {
	delete(c.old, key)
	if c.young == nil || len(c.young) >= c.limit {
		c.young, c.old = map[K]V{}, c.young
	}
	c.young[key] = v
}

func (c *recent[K, V]) remove(key K) {
	delete(c.young, key)
	delete(c.old, key)
}
