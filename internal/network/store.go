package network

import (
	"bytes"
	"maps"
	"slices"
)

// Store keeps a role's state across restarts, as records in named tables. A role only
// notes its changes, inside the loop. Those of one turn of the loop reach the disk together,
// and before anything that the role sent in or after that turn leaves the element.
type Store interface {
	// Put sets a record. It copies key and value. A key is never empty.
	Put(table string, key, value []byte)
	// Delete removes a record, if it is there.
	Delete(table string, key []byte)
	// Each calls f for a table's records in the order of their keys, until it fails. It is
	// for when a role starts. The octets are valid during the call, and f may change records.
	Each(table string, f func(key, value []byte) error) error
}

// MemoryStore is a Store for tests: it outlives a role, but not the process.
type MemoryStore map[string]map[string][]byte

// Put implements Store.
func (s MemoryStore) Put(table string, key, value []byte) {
	if s[table] == nil {
		s[table] = map[string][]byte{}
	}
	s[table][string(key)] = bytes.Clone(value)
}

// Delete implements Store.
func (s MemoryStore) Delete(table string, key []byte) { delete(s[table], string(key)) }

// Each implements Store.
func (s MemoryStore) Each(table string, f func(key, value []byte) error) error {
	records := maps.Clone(s[table])
	for _, key := range slices.Sorted(maps.Keys(records)) {
		if err := f([]byte(key), records[key]); err != nil {
			return err
		}
	}
	return nil
}
