// Package storetest lets fuzz targets damage the records of a store.
package storetest

import (
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/network"
)

// Record names a record of a store.
type Record struct{ Table, Key string }

// Records lists a store's records, always in the same order.
func Records(store network.MemoryStore) (all []Record) {
	for _, table := range slices.Sorted(maps.Keys(store)) {
		for _, key := range slices.Sorted(maps.Keys(store[table])) {
			all = append(all, Record{table, key})
		}
	}
	return all
}

// Overwrite gives another value to the record at a place in Records, which wraps round.
func Overwrite(store network.MemoryStore, place uint8, value []byte) {
	all := Records(store)
	r := all[int(place)%len(all)]
	store.Put(r.Table, []byte(r.Key), value)
}
