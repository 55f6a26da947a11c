// Package audit judges signalling by rules that hold for every message of any lawful node.
// Where the evidence leaves a lawful explanation open, it accuses nobody.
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

var (
	m3uaWellFormed = Rule{"m3ua-well-formed", "RFC 4666 3", "An M3UA message can be read, and DATA has its Protocol Data."}
	dataStream     = Rule{"m3ua-data-stream", "RFC 4666 1.4.7", "DATA is not sent on SCTP stream 0."}

	sccpWellFormed = Rule{"sccp-well-formed", "Q.713 4", "A connectionless SCCP message can be read, and has protocol class 0 or 1."}
	sccpSubsystem  = Rule{"sccp-subsystem", "TS 29.002 6.1.3.1", "The called and the calling party address of a MAP message each have an SSN."}

	tcapWellFormed = Rule{"tcap-well-formed", "Q.773 3", "A TCAP message, its dialogue portion and its components can be read."}
	contextEchoed  = Rule{"dialogue-context-echoed", "TS 29.002 15.2.1", "The first answer that accepts a dialogue echoes the application context of the TC-BEGIN."}
	noContextV1    = Rule{"dialogue-no-v1-context", "TS 29.002 5.2.1", "A TC-BEGIN does not name an application context of version 1."}
	fallbackLower  = Rule{"dialogue-fallback-lower", "TS 29.002 5.2.1", "After a refused context, a short message is not offered again and again at once in the same or a higher version."}
	answerMatches  = Rule{"dialogue-answer-matches", "TS 29.002 7.6.1.1", "A result or an error has the invoke ID of an invoke, and a result names the operation of that invoke."}
	noAnswer       = Rule{"dialogue-no-answer", "TS 29.002 17.6.5, GSM 09.02 14.6.5", "informServiceCentre, alertServiceCentreWithoutResult and noteSubscriberPresent get no result and no error."}

	mapWellFormed    = Rule{"map-well-formed", "TS 29.002 17.4, 17.7", "A MAP dialogue PDU, argument, result or error parameter follows its ASN.1 type."}
	mandatoryField   = Rule{"map-mandatory-field", "TS 29.002 17.7.6, 17.7.7", "An argument, result or error has its mandatory fields."}
	operationExists  = Rule{"map-operation-in-context", "TS 29.002 17.3.2", "An operation exists in the context and version of its dialogue, for the side that invokes it."}
	errorExists      = Rule{"map-error-for-operation", "TS 29.002 17.6.5, GSM 09.02 14.6.5", "An error is one that the operation has in that version."}
	fieldExists      = Rule{"map-field-in-version", "TS 29.002 17.1.4, GSM 09.02 14.6, 14.7", "No field or form of a parameter is used in a version that forbids it."}
	valueExists      = Rule{"map-value-in-range", "TS 29.002 17.7.6, 17.7.7, 17.7.8", "An enumeration with no extension marker, a number and an ISDN address stay within their ranges."}
	causeDirection   = Rule{"map-cause-for-direction", "TS 29.002 12.2.3, 12.9.3", "The cause of sm-DeliveryFailure is one of those for MO, or for MT, as the short message is."}
	addressDirection = Rule{"map-address-for-direction", "TS 29.002 12.2.3, 12.9.3", "MO-FSM goes from an MSISDN to an SMSC address, and MT-FSM from an SMSC address to an IMSI or LMSI."}
	firstAddressed   = Rule{"map-first-message-addressed", "TS 29.002 12.9.3", "noSM-RP-DA and noSM-RP-OA are not used in the first MT-FSM of a dialogue."}
	lmsiWithIMSI     = Rule{"map-lmsi-with-imsi", "TS 29.002 23.3.1", "An MT-FSM to an LMSI has the IMSI in the destination reference of its dialogue."}
	referenceNeeded  = Rule{"map-reference-only-with-lmsi", "TS 29.002 23.3.1", "A dialogue whose first MT-FSM goes to an IMSI has no destination reference."}
	noLMSIToSGSN     = Rule{"map-no-lmsi-to-sgsn", "TS 29.002 23.3.1", "An LMSI is not sent to an SGSN."}

	sameSMSC       = Rule{"delivery-same-smsc", "TS 29.002 12.1.3, 12.3.3, 12.9.3", "SRI-SM, MT-FSM and reportSM-DeliveryStatus of one delivery have the same SMSC address."}
	oneOutstanding = Rule{"delivery-one-outstanding", "TS 23.040 6.2", "An SMSC has only one unanswered SMS-DELIVER for a handset at a time."}

	rpWellFormed   = Rule{"rp-well-formed", "GSM 04.11 7.3", "An RP message can be read."}
	tpduWellFormed = Rule{"tpdu-well-formed", "TS 23.040 9.2.2", "A TPDU has all the fields of its type."}
	tpduType       = Rule{"tpdu-type", "TS 23.040 9.2.3.1", "TP-MTI is not reserved, and fits the direction and the message that carries the TPDU."}
	dataLength     = Rule{"tpdu-user-data-length", "TS 23.040 9.2.3.16", "TP-UDL gives the length of the user data that follows, and that fits in the TPDU."}
	dataHeader     = Rule{"tpdu-user-data-header", "TS 23.040 9.2.3.24", "The user data header fits in the user data, and its elements fill it exactly."}
	concatenation  = Rule{"tpdu-concatenation", "TS 23.040 9.2.3.24.1, 9.2.3.24.8", "A concatenation element has the right length, and a sequence number from 1 to the number of parts."}
	timeStamp      = Rule{"tpdu-time-stamp", "TS 23.040 9.2.3.11", "TP-SCTS, TP-DT and an absolute TP-VP are a real date and time in decimal digits."}
	statusValue    = Rule{"tpdu-status", "TS 23.040 9.2.3.15", "TP-ST has no reserved value."}
	failureCause   = Rule{"tpdu-failure-cause", "TS 23.040 9.2.3.22", "TP-FCS has no reserved value."}
)

// Rules lists all rules, from the lowest layer up.
func Rules() []Rule {
	return []Rule{
		m3uaWellFormed, dataStream, sccpWellFormed, sccpSubsystem,
		tcapWellFormed, contextEchoed, noContextV1, fallbackLower, answerMatches, noAnswer,
		mapWellFormed, mandatoryField, operationExists, errorExists, fieldExists, valueExists, causeDirection,
		addressDirection, firstAddressed, lmsiWithIMSI, referenceNeeded, noLMSIToSGSN,
		sameSMSC, oneOutstanding,
		rpWellFormed, tpduWellFormed, tpduType, dataLength, dataHeader, concatenation, timeStamp, statusValue, failureCause,
	}
}
