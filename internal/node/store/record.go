package store

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"

	bolt "go.etcd.io/bbolt"

	"github.com/smslab/smslab/internal/network"
)

// load checks a table's records, and copies them.
func load(tx *bolt.Tx, table string, into network.MemoryStore) error {
	name := []byte(table)
	bucket := tx.Bucket(tablesBucket).Bucket(name)
	if bucket == nil {
		return nil
	}
	return bucket.ForEach(func(key, sealed []byte) error {
		value, err := unseal(name, key, sealed)
		if err == nil {
			into.Put(table, key, value)
		}
		return err
	})
}

// unseal checks a record, and gives its value.
func unseal(table, key, sealed []byte) ([]byte, error) {
	end := len(sealed) - sealSize
	if end < 0 || binary.BigEndian.Uint32(sealed[end:]) != seal(table, key, sealed[:end]) {
		return nil, damage{fmt.Errorf("a record of %.40q fails its checksum", table)}
	}
	return sealed[:end], nil
}

// Each record ends in a checksum, since bbolt has one only for its two meta pages. It covers
// the table's name too, or damage to that would hide all its records.
const sealSize = 4

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func seal(table, key, value []byte) uint32 {
	return crc32.Update(crc32.Update(crc32.Checksum(table, castagnoli), castagnoli, key), castagnoli, value)
}
