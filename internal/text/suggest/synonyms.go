package suggest

import "slices"

// synonyms are the trade's abbreviations, and other words that people try, folded. Each
// stands for the first of its names that is valid where it was written.
var synonyms = map[string][]string{
	"sri": {"sendRoutingInfoForSM"}, "srism": {"sendRoutingInfoForSM"}, "sriforsm": {"sendRoutingInfoForSM"},
	"mtfsm": {"mt-ForwardSM"}, "mofsm": {"mo-ForwardSM"}, "fsm": {"forwardSM"},
	"rsds": {"reportSM-DeliveryStatus"}, "rsmds": {"reportSM-DeliveryStatus"}, "rds": {"reportSM-DeliveryStatus"},
	"alertsc": {"alertServiceCentre"}, "informsc": {"informServiceCentre"},
	"isd": {"insertSubscriberData"}, "dsd": {"deleteSubscriberData"}, "ul": {"updateLocation"}, "idp": {"initialDPSMS"},
	"response": {"result"}, "resp": {"result"}, "ack": {"result"},

	"msc": {"vmsc"}, "vlr": {"vmsc"}, "sc": {"smsc"},

	"send": {"sms"}, "wait": {"advance"}, "sleep": {"advance"}, "assert": {"check"}, "verify": {"check"},
	"message": {"text", "sms"}, "body": {"text"}, "msg": {"text"}, "sender": {"from"}, "recipient": {"to"}, "description": {"name"},
}

func synonym(name string, valid []string) (string, bool) {
	for _, meant := range synonyms[Fold(name)] {
		if slices.Contains(valid, meant) {
			return meant, true
		}
	}
	return "", false
}
