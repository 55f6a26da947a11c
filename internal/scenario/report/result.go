// Package report writes the results of scenarios: for a terminal, as JUnit XML and as JSON.
package report

import (
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
)

// Status is a scenario's verdict.
type Status string

// The verdicts.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Skipped Status = "skipped"
	Errored Status = "error" // smslab could not judge
)

// Result is the outcome of one scenario.
type Result struct {
	Name      string
	File      string
	Tags      []string
	Spec      []string
	Status    Status
	Reason    string // why it was skipped, or could not be judged
	Duration  time.Duration
	Messages  []trace.Message
	Directory trace.Directory // of the lab in which they passed
	Failure   *Failure        // set when Status is Failed or Errored
	// Evidence holds the indexes in Messages of those that satisfied an expectation.
	Evidence []int
	// Violations are the audit rules that an external node broke. With any, Status is Failed or Errored.
	Violations []Violation
	// Crossings are what a firewall did with the requests of other networks.
	Crossings []Crossing
	// StepsHeld says that only Violations failed it, so the clauses in Spec were met.
	StepsHeld bool
	// Replay is the command that plays it again, if it was played by a command.
	Replay string
	// Steps are those that began.
	Steps  []Step
	Source Source
}

// Step is where a step stands among the messages.
type Step struct {
	Line int
	Text string // on one line, and shortened
	// Before is the index in Result.Messages of the first that came after the step began.
	Before  int
	Stopped bool // the scenario failed here, or could not be judged
}

// Source is a scenario as its file has it, with its passwords hidden.
type Source struct {
	Line int // the first
	Text string
}

// Violation is a rule that a message of an external node broke.
type Violation struct {
	Rule   string `json:"rule"`
	Clause string `json:"clause"`
	Node   string `json:"node"`
	Detail string `json:"detail"`
}

// Feature is what a run knows of an option of an external element.
type Feature struct {
	Element     string `json:"element"`
	Name        string `json:"name"`
	Description string `json:"description"`
	Offered     bool   `json:"offered"`
	Declared    bool   `json:"declared"` // in the lab file; otherwise it was probed
}

// Failure says which step failed, and how.
type Failure struct {
	File string `json:"file"`
	Line int    `json:"line"`
	// Message is one sentence: "the expected message did not come".
	Message string `json:"message"`
	// Expected and Got are what the step asked for and what came instead, if
	// anything did. Each may have several lines.
	Expected string     `json:"expected,omitzero"`
	Got      string     `json:"got,omitzero"`
	Fields   []Mismatch `json:"fields,omitzero"`
	// Marked holds the indexes in Result.Messages that the ladder points at.
	Marked []int `json:"marked,omitzero"`
	// Missing is set if no message took the place of the expected one.
	Missing *Missing `json:"missing,omitzero"`
}

// Missing is a message that did not come where it was due.
type Missing struct {
	From  string `json:"from"`
	To    string `json:"to"`
	Label string `json:"label"`
	// Before is the index in Result.Messages from which it was looked for.
	Before int `json:"before"`
}

// Mismatch is a field whose value is not the expected one.
type Mismatch struct {
	Field    string `json:"field"`
	Expected string `json:"expected"`
	Got      string `json:"got"`
}
