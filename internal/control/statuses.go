package control

import "context"

// Statuses asks every element how it is. With an error, it still has those that answered.
func (f *Fleet) Statuses(ctx context.Context) ([]Status, error) {
	for _, m := range f.members {
		m.status = Status{}
	}
	err := f.poll(ctx, Poll{Status: true}, func(m *member) error { return m.readStatus(ctx) })
	var statuses []Status
	for _, m := range f.members {
		if m.status.Name != "" {
			statuses = append(statuses, m.status)
		}
	}
	return statuses, err
}

func (m *member) readStatus(ctx context.Context) (err error) {
	m.status, err = m.Status(ctx)
	m.counted = err == nil
	return err
}
