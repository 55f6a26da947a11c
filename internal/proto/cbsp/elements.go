package cbsp

import "slices"

// iei is an information element identifier (8.2.1).
type iei uint8

const (
	ieContent iei = iota + 1
	ieOldSerial
	ieNewSerial
	ieCells
	ieCategory
	iePeriod
	ieBroadcasts
	ieCompleted
	ieFailures
	ieLoading
	ieCause
	ieDCS
	ieRecovery
	ieID
	ieEmergency
	ieWarningType
	ieWarningSecurity
	ieChannel
	iePageCount
	ieSchedulePeriod
	ieReservedSlots
	ieBroadcastType
	ieWarningPeriod
	ieKeepAlive
)

const warningSecuritySize = 50

var ieNames = map[iei]string{
	ieContent: "messageContent", ieOldSerial: "oldSerialNumber", ieNewSerial: "newSerialNumber", ieCells: "cellList",
	ieCategory: "category", iePeriod: "repetitionPeriod", ieBroadcasts: "numberOfBroadcastsRequested",
	ieCompleted: "numberOfBroadcastsCompletedList", ieFailures: "failureList", ieLoading: "radioResourceLoadingList",
	ieCause: "cause", ieDCS: "dataCodingScheme", ieRecovery: "recoveryIndication", ieID: "messageIdentifier",
	ieEmergency: "emergencyIndicator", ieWarningType: "warningType", ieWarningSecurity: "warningSecurityInformation",
	ieChannel: "channelIndicator", iePageCount: "numberOfPages", ieSchedulePeriod: "schedulePeriod",
	ieReservedSlots: "numberOfReservedSlots", ieBroadcastType: "broadcastMessageType", ieWarningPeriod: "warningPeriod",
	ieKeepAlive: "keepAliveRepetitionPeriod",
}

// usualOrder is that of nearly all the tables of 8.1.3.
var usualOrder = []iei{
	ieCause, ieID, ieNewSerial, ieOldSerial, ieFailures, ieCompleted, ieLoading, ieCells, ieChannel,
	ieCategory, iePeriod, ieBroadcasts, iePageCount, ieDCS, ieContent,
	ieEmergency, ieWarningType, ieWarningSecurity, ieWarningPeriod,
	ieSchedulePeriod, ieReservedSlots, ieBroadcastType, ieRecovery, ieKeepAlive,
}

func (t Type) order() []iei {
	if t != LoadQueryFailure && t != StatusQueryFailure {
		return usualOrder
	}
	// These two have their optional list after the channel.
	order := slices.DeleteFunc(slices.Clone(usualOrder), func(id iei) bool { return id == ieCompleted || id == ieLoading })
	return append(order, ieCompleted, ieLoading)
}

var mandatory = map[Type][]iei{
	WriteReplace:         {ieID, ieNewSerial, ieCells},
	WriteReplaceComplete: {ieID, ieNewSerial},
	WriteReplaceFailure:  {ieID, ieNewSerial, ieFailures},
	Kill:                 {ieID, ieOldSerial, ieCells},
	KillComplete:         {ieID, ieOldSerial},
	KillFailure:          {ieID, ieOldSerial, ieFailures},
	LoadQuery:            {ieCells, ieChannel},
	LoadQueryComplete:    {ieLoading, ieChannel},
	LoadQueryFailure:     {ieFailures, ieChannel},
	StatusQuery:          {ieID, ieOldSerial, ieCells, ieChannel},
	StatusQueryComplete:  {ieID, ieOldSerial, ieCompleted, ieChannel},
	StatusQueryFailure:   {ieID, ieOldSerial, ieFailures, ieChannel},
	SetDRX:               {ieCells, ieChannel},
	SetDRXComplete:       {ieCells, ieChannel},
	SetDRXFailure:        {ieFailures, ieChannel},
	Reset:                {ieCells},
	ResetComplete:        {ieCells},
	ResetFailure:         {ieFailures},
	Restart:              {ieCells, ieBroadcastType, ieRecovery},
	Failure:              {ieFailures, ieBroadcastType},
	ErrorIndication:      {ieCause},
	KeepAlive:            {ieKeepAlive},
}

// ieSet has a bit for each element of a message.
type ieSet uint32

func (s ieSet) has(id iei) bool { return s&(1<<id) != 0 }

// lacks names the first element that a message of type t needs and s does not have.
func (s ieSet) lacks(t Type) (name string, ok bool) {
	needed := mandatory[t]
	if t == WriteReplace && s.has(ieEmergency) {
		needed = slices.Concat(needed, []iei{ieWarningType, ieWarningPeriod})
	} else if t == WriteReplace {
		needed = slices.Concat(needed, []iei{ieChannel, ieCategory, iePeriod, ieBroadcasts, ieContent, iePageCount, ieDCS})
	}
	for _, id := range needed {
		if !s.has(id) {
			return ieNames[id], true
		}
	}
	return "", false
}
