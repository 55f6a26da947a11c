package control

import (
	"context"
	"encoding/json"
	"net/http"

	"github.com/smslab/smslab/internal/script/invoke"
)

// Invoke is the body of POST /v1/invoke.
type Invoke struct {
	invoke.Request
	// Wait holds the reply back until the invocation has ended.
	Wait bool `json:"wait,omitzero"`
}

// Outcome is how far an invocation came.
type Outcome string

// The outcomes.
const (
	OutcomeSent    Outcome = "sent"
	OutcomeResult  Outcome = "result"
	OutcomeError   Outcome = "error"
	OutcomeFailure Outcome = "failure" // a reject, an abort, a returned message or a timeout
)

// Answer is the reply to an Invoke.
type Answer struct {
	Outcome Outcome         `json:"outcome"`
	Error   string          `json:"error,omitzero"`
	Fields  json.RawMessage `json:"fields,omitzero"` // of the result or the error's parameter
}

// Invoke has an element send an operation. It does not wait for the answer.
func (f *Fleet) Invoke(ctx context.Context, from string, r invoke.Request) error {
	c, err := f.Element(from)
	if err != nil {
		return err
	}
	return c.Call(ctx, http.MethodPost, "/v1/invoke", Invoke{Request: r}, nil)
}
