package router

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

const correlationsTable = "correlations"

// record is a correlation as it is stored under its ID, in big-endian order.
type record struct {
	IMSI, Asker packed
	Nodes       [2]packed
	Expires     int64
	LMSI        gsmmap.LMSI
	HasLMSI     bool
	Tried       [2]bool
}

func keyOf(id packed) []byte { return binary.BigEndian.AppendUint64(nil, uint64(id)) }

func (t *correlations) save(c *correlation) {
	if t.env.Store == nil {
		return
	}
	value, _ := binary.Append(nil, binary.BigEndian, record{c.imsi, c.asker, c.nodes, c.expires, c.lmsi.Value, c.lmsi.Present, c.tried}) // its size is fixed
	t.env.Store.Put(correlationsTable, keyOf(c.id), value)
}

func (t *correlations) erase(id packed) {
	if t.env.Store != nil {
		t.env.Store.Delete(correlationsTable, keyOf(id))
	}
}

func (t *correlations) restore() error {
	if t.env.Store == nil {
		return nil
	}
	var all []correlation
	err := t.env.Store.Each(correlationsTable, func(key, value []byte) error {
		var r record
		size, err := binary.Decode(value, binary.BigEndian, &r)
		if err != nil || size != len(value) || len(key) != 8 || r.IMSI == 0 || pack(r.IMSI.digits()) != r.IMSI {
			return fmt.Errorf("the stored correlation ID %.8x is damaged", key)
		}
		all = append(all, correlation{
			id: packed(binary.BigEndian.Uint64(key)), imsi: r.IMSI, asker: r.Asker, nodes: r.Nodes, tried: r.Tried,
			expires: min(max(r.Expires, 0), t.now()+int64(t.lifetime)), lmsi: optional.Number[gsmmap.LMSI]{Value: r.LMSI, Present: r.HasLMSI},
		})
		return nil
	})
	slices.SortFunc(all, func(a, b correlation) int { return cmp.Compare(a.expires, b.expires) })
	for _, c := range all {
		t.insert(c)
	}
	return err
}
