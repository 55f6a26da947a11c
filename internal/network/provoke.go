package network

import (
	"slices"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
)

// provocationArcs begin the extId of a private extension (TS 29.002 17.7.11) whose last arc is a MAP
// error. Only the SMSC can tell one message from another, so an outcome is chosen there, and this
// takes it to the HLR. 2.999 is the arc for examples, which no real node uses (X.660 A.4).
var provocationArcs = []uint64{2, 999, 7}

// Provoke returns the extension that asks smslab's HLR to answer one routing query with an error.
func Provoke(code gsmmap.ErrorCode) *gsmmap.ExtensionContainer {
	id, _ := tcap.NewOID(append(slices.Clip(provocationArcs), uint64(code))...) // these arcs always fit
	return &gsmmap.ExtensionContainer{PrivateExtensions: []gsmmap.PrivateExtension{{ID: id}}}
}

// Provoked returns the error that Provoke has put into c, or zero. Only an outcome's error counts.
func Provoked(c *gsmmap.ExtensionContainer) gsmmap.ErrorCode {
	if c == nil || len(c.PrivateExtensions) != 1 {
		return 0
	}
	for _, code := range []gsmmap.ErrorCode{gsmmap.UnknownSubscriber, gsmmap.AbsentSubscriberSM, gsmmap.CallBarred} {
		if c.PrivateExtensions[0].ID == Provoke(code).PrivateExtensions[0].ID {
			return code
		}
	}
	return 0
}
