package control

import (
	"context"
	"net/http"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/script/fault"
)

const faultsPath = "/v1/faults"

// AddFault gives a fault to each element that takes it, and returns it as the last has it.
func (f *Fleet) AddFault(ctx context.Context, spec lab.Fault) (status fault.Status, err error) {
	cfg := f.Lab()
	if cfg.Elements[spec.Element] == nil { // else the element checks it
		err := cfg.CheckFault(&spec)
		if err != nil {
			return status, err
		}
	}
	for _, name := range cfg.FaultElements(&spec) {
		c, err := f.Element(name)
		if err != nil {
			return status, err
		}
		spec.Element = name
		err = c.Call(ctx, http.MethodPost, faultsPath, spec, &status)
		if err != nil {
			return status, err
		}
	}
	return status, nil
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
