package follow

import (
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/trace"
	gsmmap "github.com/smslab/smslab/map"
)

// Protocols are the names by which a Filter chooses a layer.
var Protocols = []string{"map", "cap", "rp", "relay", "smpp", "cbsp", "rsl", "cbch", "internal"}

// Operations are the names by which a Filter chooses an operation.
func Operations() []string {
	return slices.Concat(trace.Operations(), trace.CAPOperations(), trace.RPNames(), trace.RelayNames(), trace.SMPPNames(), trace.BroadcastNames(), trace.InternalNames())
}

// Subscriber is what is known of somebody whose messages are wanted.
type Subscriber struct{ Name, MSISDN, IMSI string }

// Filter keeps the messages that fit one item of each list that has any.
type Filter struct {
	Subscribers []Subscriber
	Elements    []string
	Operations  []string // an SMPP request stands for its response too
	Protocols   []string
	Errors      bool
}

// Keeps must be given each message, since it learns IMSIs from them.
func (f *Filter) Keeps(s *Sighting) bool {
	f.learn(s)
	return anyOf(f.Subscribers, s.concerns) &&
		anyOf(f.Elements, func(name string) bool { return s.From == name || s.To == name || s.Passed(name) }) &&
		anyOf(f.Operations, func(name string) bool { return s.Operation == name || s.Operation == name+"_resp" }) &&
		anyOf(f.Protocols, func(name string) bool { return s.protocol() == name }) &&
		(!f.Errors || s.failed())
}

func anyOf[T any](list []T, fits func(T) bool) bool {
	return len(list) == 0 || slices.ContainsFunc(list, fits)
}

// learn completes a subscriber whom the lab did not yet have: an MT-FSM has only the IMSI.
func (f *Filter) learn(s *Sighting) {
	if s.Kind != trace.Result || s.Operation != gsmmap.SendRoutingInfoForSM.Name {
		return
	}
	for i, who := range f.Subscribers {
		if who.IMSI == "" && s.concerns(who) {
			f.Subscribers[i].IMSI = s.Fields.Child("map").Get("imsi")
		}
	}
}

func (s *Sighting) concerns(who Subscriber) bool {
	return slices.ContainsFunc(s.Subscribers, func(id string) bool { return id == who.Name || id == who.MSISDN || id == who.IMSI })
}

func (s *Sighting) protocol() string {
	switch {
	case slices.Contains(Protocols, string(s.Kind)):
		return string(s.Kind)
	case s.Fields.Child("cap") != nil, s.Transaction.Family == 0 && slices.Contains(trace.CAPOperations(), s.Operation):
		return "cap"
	}
	return "map"
}

func (s *Sighting) failed() bool {
	if s.Kind == trace.Internal {
		return strings.HasPrefix(s.Error, "error")
	}
	return s.Lost || s.Error != "" || s.Problem != "" || s.Operation == "RP-ERROR" || strings.HasSuffix(s.Operation, "FAILURE") ||
		slices.Contains([]trace.Kind{trace.Error, trace.Reject, trace.Abort, trace.Returned, trace.Malformed}, s.Kind)
}
