package server

import (
	"maps"
	"time"

	"github.com/smslab/smslab/internal/proto/smpp"
)

// Answer is a kind of response.
type Answer struct {
	Command smpp.Command
	Status  smpp.Status
}

// Counts describe a server since its start.
type Counts struct {
	Connections int
	Bound       map[string]int    // sessions, by system_id
	Answers     map[Answer]uint64 // that it gave
	Delivered   uint64            // deliver_sm sent
}

// Counts is called inside the loop.
func (s *Server) Counts() Counts {
	counts := Counts{len(s.sessions), map[string]int{}, maps.Clone(s.answers), s.delivered}
	for id := range s.accounts {
		counts.Bound[id] = 0
	}
	for _, c := range s.sessions {
		if c.account != nil {
			counts.Bound[c.account.SystemID]++
		}
	}
	return counts
}

// Traffic counts what one session has done.
type Traffic struct{ Submitted, Refused, Delivered uint64 }

// Session describes a connection that is bound.
type Session struct {
	Traffic
	Account, Peer string
	SystemType    string
	Bind          smpp.Command
	Since         time.Time
	Unanswered    int
}

// Sessions, inside the loop, returns them oldest first.
func (s *Server) Sessions() (list []Session) {
	for _, c := range s.sessions {
		if c.account != nil {
			list = append(list, Session{c.traffic, c.account.SystemID, c.peer, c.systemType, c.bind, c.since, len(c.unanswered)})
		}
	}
	return list
}
