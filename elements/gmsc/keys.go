package gmsc

import (
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
)

type keys struct {
	Paths paths `json:"paths,omitzero"`
}

// paths is the order in which a GMSC tries the MSC and the SGSN.
type paths string

const (
	mscFirst  paths = "msc-first"
	sgsnFirst paths = "sgsn-first"
	mscOnly   paths = "msc-only"
)

func (k *keys) Check(*lab.Config, string) (key string, err error) {
	known := []string{string(mscFirst), string(sgsnFirst), string(mscOnly)}
	if k.Paths != "" && !slices.Contains(known, string(k.Paths)) {
		return "paths", suggest.Unknown("order of paths", string(k.Paths), known)
	}
	return "", nil
}
