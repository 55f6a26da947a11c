package hlr

import (
	"fmt"
	"net/http"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/hlr/internal/hlr"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
)

// maxAdmission is well beyond MAP's timer: it ends the wait where the clock is held.
const maxAdmission = time.Minute

// takeNewcomers follows the lab's key any_number. Only a VMSC of ours makes handsets.
func (e *element) takeNewcomers(cfg *lab.Config) {
	msc := cfg.Elements[cfg.Beside(e.node.Name(), lab.VMSC)]
	if !cfg.AnyNumber || msc == nil || msc.External {
		return
	}
	e.hlr.TakeNewcomers(hlr.Newcomers{Limit: cfg.NewcomerLimit(), MSC: msc.GT.Digits, IMSI: func(msisdn bcd.Digits) (bcd.Digits, bool) {
		return e.imsiFor(msisdn), cfg.CheckAnyNumber(msisdn) == nil
	}})
}

func (e *element) useNumber(req *http.Request, _ node.None) (node.None, error) {
	refusal, err := node.Await(e.node, req, maxAdmission, func() (<-chan error, error) {
		done := make(chan error, 1)
		_, unknown := e.find(req)
		if unknown == nil {
			done <- nil
			return done, nil
		}
		msisdn, err := e.node.Lab().AnyNumberOf(req.PathValue("subscriber"))
		if err != nil || !e.hlr.Admit(msisdn, func(err error) { done <- err }) {
			return nil, unknown
		}
		return done, nil
	})
	if refusal != nil {
		err = &control.Problem{Code: http.StatusConflict, Message: fmt.Sprintf("%s did not become a subscriber: %v", req.PathValue("subscriber"), refusal)}
	}
	return node.None{}, err
}
