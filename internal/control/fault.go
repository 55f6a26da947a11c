package control

import (
	"context"
	"net/http"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/script/fault"
)

const faultsPath = "/v1/faults"

// AddFault gives an element a fault.
func (f *Fleet) AddFault(ctx context.Context, spec lab.Fault) (status fault.Status, err error) {
	c, err := f.Element(spec.Element)
	if err == nil {
		err = c.Call(ctx, http.MethodPost, faultsPath, spec, &status)
	}
	return status, err
}

// ClearFaults removes the faults of every element, those from the lab file too.
func (f *Fleet) ClearFaults(ctx context.Context) error {
	return f.each(func(m *member) error { return m.Call(ctx, http.MethodDelete, faultsPath, nil, nil) })
}

// Faults lists the faults of every element.
func (f *Fleet) Faults(ctx context.Context) ([]fault.Status, error) {
	all := []fault.Status{}
	for _, m := range f.members {
		own, err := GetItems[fault.Status](ctx, m.Client, faultsPath)
		if err != nil {
			return nil, err
		}
		all = append(all, own...)
	}
	return all, nil
}
