package lab

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/text/suggest"
)

// CBSPRequest is the request that f's operation names, or zero.
func (f *Fault) CBSPRequest() (request cbsp.Type) {
	if request.UnmarshalText([]byte(f.Operation)) != nil || !request.IsRequest() {
		return 0
	}
	return request
}

// checkCBSPOperation is for a fault on a BSC, or on a request of CBSP.
func (c *Config) checkCBSPOperation(f *Fault) error {
	switch bscs := c.Names(BSC); {
	case f.Operation != "" && f.CBSPRequest() == 0:
		var requests []string
		for _, t := range slices.Sorted(maps.Keys(cbsp.TypeNames)) {
			if t.IsRequest() {
				requests = append(requests, t.String())
			}
		}
		return suggest.Unknown("request to a BSC", f.Operation, requests)
	case len(bscs) == 0:
		return fmt.Errorf("no element of this lab answers %s: add one with the role bsc", f.CBSPRequest())
	case !slices.Contains(bscs, f.Element):
		return fmt.Errorf("%s does not answer %s: put the fault on %s", f.Element, f.CBSPRequest(), strings.Join(bscs, " or "))
	case f.Subscriber != "" || !f.Prefix.IsZero():
		return errors.New("CBSP names no subscriber: leave out subscriber and prefix")
	case f.Raw != nil || f.Duplicate || f.Abort || f.Reject.Problem != 0 || f.With.Node != nil:
		return errors.New("a fault on a BSC has error, delay or silence: to break its connection, cut the link")
	}
	return nil
}

// CBSPFailure is the cause that a fault of a BSC answers with, or nil. Any can be given by number.
func (f *Fault) CBSPFailure() (*cbsp.Cause, error) {
	if f.Error == "" {
		return nil, nil
	}
	cause := new(cbsp.Cause)
	if cause.UnmarshalText([]byte(f.Error)) != nil {
		return nil, suggest.Unknown("CBSP cause", f.Error, slices.Sorted(maps.Values(cbsp.CauseNames)))
	}
	return cause, nil
}
