package smsc

import (
	"errors"
	"time"

	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms/tpdu"
)

// Why an application's request is refused, besides ErrFull, ErrNotHeld and ErrInFlight.
var (
	ErrRecipient = errors.New("the recipient is not a number of 1 to 15 digits: write it like +447700900102")
	ErrValidity  = errors.New("the validity period is malformed or has already ended: give one that ends in the future")
	ErrSchedule  = errors.New("the message would expire before its time of delivery: give an earlier time or a longer validity")
	ErrEnded     = errors.New("the message, or a part of it, has already ended")
)

// Receipts says which outcomes an application wants to hear of.
type Receipts uint8

// The kinds of receipt, which add up.
const (
	OnSuccess Receipts = 1 << iota
	OnFailure          // any other end
	OnDelay            // whenever the reason for a delay changes
)

// Request is a message from an application.
type Request struct {
	From, To tpdu.Address
	// Parts is ready user data. Without any, Content's text or data is split by its options.
	Parts []tpdu.UserData
	// Content also gives PID, ReplyPath and Priority.
	Content  network.Content
	Schedule time.Time // of the first attempt; zero for now
	Expires  time.Time // zero for the usual validity, counted from the first attempt
	Receipts Receipts
	// Service is the application's name for a kind of message, such as SMPP's service_type.
	Service string
	// ReplaceIfPresent has it replace a waiting message with its From, To and Service.
	ReplaceIfPresent bool
	// Siblings are the IDs of the other parts of its long message, which it does not replace.
	Siblings []uint64
	// AvoidRef is a concatenation reference that the SMSC must not use if it splits Content,
	// because the client uses it for other parts.
	AvoidRef optional.Number[uint8]
	// HoldUntil puts off the first attempt as Schedule does, unless Release comes first.
	HoldUntil time.Time
	// SingleShot allows one attempt. MoreFollow has each attempt say that more messages wait.
	SingleShot, MoreFollow bool
	Original               Original
	// Observer, if set, is told of each delay and of the end. It is not stored.
	Observer func(Status)
}

// Status is where an application's message stands, all its parts taken together.
type Status struct {
	ID               uint64
	From, To         tpdu.Address
	Service          string
	Submitted, Done  time.Time // Done is zero while it is pending
	Parts, Delivered int
	// State is Pending until every part has ended, and then that of the first that was
	// not delivered. ST, Cause and MAPError are of that part, or of the last attempt.
	State    State
	ST       tpdu.Status
	Cause    network.Cause
	MAPError gsmmap.ErrorCode
	DCS      tpdu.DCS
	Excerpt  string // the first 20 characters of a text
	// Report is of the same part or attempt as ST, or else the latest acknowledgement with user data.
	Report   DeliverReport
	Original Original
}
