package smsc

import (
	"cmp"
	"slices"

	"github.com/smslab/smslab/optional"
)

// Original is how an application worded a message, as far as a receipt or a replacement needs it.
// A message from an older store has none.
type Original struct {
	From, To  Party
	Reference optional.Number[uint16] // the application's own
	Coding    uint8                   // of its text
	HasHeader bool                    // its user data began with a header
	// Batch is set on the later messages of a submission to several recipients. It is the first one's ID.
	Batch uint64
}

// Party is an address as an application wrote it.
type Party struct {
	TON, NPI uint8
	Text     string
}

// KnownAs is the ID that the application was given for the message.
func (s *Status) KnownAs() uint64 { return cmp.Or(s.Original.Batch, s.ID) }

func (s *store) addOrder(o *order) {
	s.orders[o.ID] = o
	if first := o.Original.Batch; first != 0 {
		s.batches[first] = append(s.batches[first], o.ID)
	}
}

func (s *store) leaveBatch(o Status) {
	first := o.Original.Batch
	if first == 0 {
		return
	}
	s.batches[first] = slices.DeleteFunc(s.batches[first], func(id uint64) bool { return id == o.ID })
	if len(s.batches[first]) == 0 {
		delete(s.batches, first)
	}
}

// QueryAll is Query for each recipient of a message.
func (a *Application) QueryAll(id uint64) (all []Status) {
	for _, member := range append([]uint64{id}, a.smsc.store.batches[id]...) {
		s, err := a.Query(member)
		if err == nil {
			all = append(all, s)
		}
	}
	return all
}
