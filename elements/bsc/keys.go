package bsc

import (
	"errors"

	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/internal/lab"
)

type keys struct {
	RSL          rslMode `json:"rsl,omitzero"`
	CellCapacity int     `json:"cell_capacity,omitzero"` // in messages
}

func (k *keys) Check(*lab.Config, string) (key string, err error) {
	if k.CellCapacity < 0 {
		return "cell_capacity", errors.New("it is the number of messages that a cell stores: write 1 or more")
	}
	return "", nil
}

// rslMode is who splits a page into blocks (TS 48.058 5.6).
type rslMode uint8

const (
	rslCommand rslMode = iota // the BTS
	rslRequest                // the BSC
)

var rslModeNames = codename.Table[rslMode]{rslCommand: "command", rslRequest: "request"}

func (m rslMode) MarshalText() ([]byte, error) { return []byte(rslModeNames.Name(m)), nil }

func (m *rslMode) UnmarshalText(text []byte) error { return lab.ParseNamed(rslModeNames, m, text) }

func (rslMode) SchemaName() string { return "lab.RSLMode" }
