// Package tcap is the Transaction Capabilities Application Part: the messages of
// ITU-T Q.773 and the dialogue and invocation state machines of Q.774, on SCCP.
// It knows nothing of its users' operations.
//
// A Provider and its dialogues are used only inside their loop's Do.
package tcap
