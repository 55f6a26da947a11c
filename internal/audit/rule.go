// Package audit judges signalling by rules that hold for every message of any lawful node.
package audit

import "time"

// ID names a rule. It never changes.
type ID string

// Rule is one demand of a standard.
type Rule struct {
	ID        ID     `json:"id"`
	Clause    string `json:"clause"`
	Statement string `json:"statement"`
}

// Violation is one message that breaks one rule.
type Violation struct {
	Rule   ID
	Clause string
	Node   string
	Detail string
	Time   time.Time
}

var dataStream = Rule{"m3ua-data-stream", "RFC 4666 1.4.7", "DATA is not sent on SCTP stream 0."}

// Rules lists all rules, from the lowest layer up.
func Rules() []Rule { return []Rule{dataStream} }
