package hlr

import (
	"slices"
	"time"

	"github.com/smslab/smslab/internal/ring"
	gsmmap "github.com/smslab/smslab/map"
)

const (
	// defaultRaceTimer outlasts a report's own timer, and an attempt on a second path before it.
	defaultRaceTimer = 30 * time.Second
	// maxRaces bounds the timers. Past it, the oldest ends early.
	maxRaces = 1 << 16
)

// readiness is what serving nodes have said with readyForSM.
type readiness struct {
	reachable [2]bool // by domain
	memory    bool
}

// race is a readyForSM that found no flag to clear. It may have overtaken the report of the
// failure that caused it, and the serving node will not send it again (GSM 09.02 20.4.3).
type race struct {
	readiness
	until    time.Time
	reported []gsmmap.Address // the centres whose late report has come
}

// races holds the running race timers. Nothing happens when one ends, so each is only a deadline.
type races struct {
	timer  time.Duration // none is started unless it is positive
	byIMSI map[number]race
	order  ring.Queue[raceEnd]
}

type raceEnd struct {
	imsi number
	at   time.Time
}

// start runs a subscriber's timer anew. What a running one held is kept.
func (s *races) start(imsi number, said readiness, now time.Time) {
	if s.timer <= 0 {
		return
	}
	s.expire(now)
	held := s.byIMSI[imsi].readiness
	said.memory = said.memory || held.memory
	for d := range said.reachable {
		said.reachable[d] = said.reachable[d] || held.reachable[d]
	}
	until := now.Add(s.timer)
	s.byIMSI[imsi] = race{readiness: said, until: until}
	s.order.Push(raceEnd{imsi, until})
}

func (s *races) expire(now time.Time) {
	for s.order.Len() >= maxRaces || s.order.Len() > 0 && !s.order.At(0).at.After(now) {
		end := s.order.Pop()
		if s.byIMSI[end.imsi].until.Equal(end.at) { // otherwise it was started anew
			s.stop(end.imsi)
		}
	}
}

func (s *races) stop(imsi number) { delete(s.byIMSI, imsi) }

// overtook returns the readyForSM that came before an SMSC's report of a failure, if any did.
// Each of up to limit centres can have had one report under way. A second one is of a later
// attempt, so the failure is real, and the timer stops.
func (s *races) overtook(imsi number, sc gsmmap.Address, limit int, now time.Time) (readiness, bool) {
	running, ok := s.byIMSI[imsi]
	if !ok {
		return readiness{}, false
	}
	if !running.until.After(now) || len(running.reported) >= limit || slices.Contains(running.reported, sc) {
		s.stop(imsi)
		return readiness{}, false
	}
	running.reported = append(running.reported, sc)
	s.byIMSI[imsi] = running
	return running.readiness, true
}
