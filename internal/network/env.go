// Package network holds what the procedures of all roles share.
//
// A role is a state machine on one sched.Loop: it is made, called and closed only
// inside Loop.Do. It copies what it keeps of its arguments, and never runs a callback
// inside the call that was given it.
package network

import (
	"log/slog"

	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sched"
)

// Env is what a role runs on.
type Env struct {
	Loop *sched.Loop
	MAP  *gsmmap.Provider // a service centre needs none
	CAP  *gsmcap.Provider // only an MSC, an SGSN and a gsmSCF need one
	Log  *slog.Logger     // may be nil
	// Trace, if set, sees each RP message that an MSC sends to a subscriber's handset
	// or receives from it. The octets are valid during the call.
	Trace func(sent bool, subscriber string, rp []byte)
	// Untraced, if set, tells whether Trace would discard its message, so that a role need not name the subscriber.
	Untraced func() bool
	// Step, if set, is told of each step inside a role that has no wire form, such as
	// the VLR's. outcome is empty, "result", or "error" and a cause.
	Step func(name, outcome string)
	// Store, if set, keeps the role's state across restarts.
	Store Store
}

// Logger is Log, or one that discards.
func (e Env) Logger() *slog.Logger {
	if e.Log == nil {
		return slog.New(slog.DiscardHandler)
	}
	return e.Log
}
