package trace

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
)

// Details picks the fields that tell one message of a kind from another.
func (m *Message) Details() []string {
	var notes []string
	add := func(prefix string, n *field.Node) {
		for n != nil && n.Kind == field.Group && len(n.Children) == 1 {
			n = n.Children[0]
		}
		if n != nil {
			notes = append(notes, prefix+n.Inline())
		}
	}
	if m.Kind == Invoke && (m.Version == 1 || m.Version == 2) {
		notes = append(notes, fmt.Sprintf("v%d", m.Version))
	}
	tpdu := cmp.Or(m.Fields.Child("tpdu"), m.Fields.Child("smpp"))
	if state := tpdu.First("receipt.stat"); state != nil {
		add("", state)
	} else if text := tpdu.Child("text"); text != nil || tpdu.Child("data") != nil {
		if part := tpdu.Get("concat.seq"); part != "" {
			notes = append(notes, part+"/"+tpdu.Get("concat.total"))
		}
		if text == nil {
			notes = append(notes, fmt.Sprintf("%d octets", len(tpdu.Child("data").Value)/2))
		} else {
			notes = append(notes, `"`+clip(field.Escape(text.Value), 24)+`"`)
		}
	} else if number := cmp.Or(m.Fields.First("msisdn"), m.Fields.First("rp-msisdn")); number != nil {
		add("", number)
	} else {
		add("imsi ", m.Fields.Child("map").Child("imsi"))
	}
	for _, name := range []string{"sm-DeliveryOutcome", "alertReason", "sm-EnumeratedDeliveryFailureCause"} {
		add("", m.Fields.Child("map").First(name))
	}
	notes = append(notes, capDetails(m.Fields.Child("cap"))...)
	if status := m.Fields.First("mw-Status"); status != nil {
		for _, flag := range status.Children {
			if flag.Matches("true") {
				notes = append(notes, flag.Name)
			}
		}
	}
	notes = append(notes, broadcastDetails(m)...)
	if m.Problem != "" {
		notes = append(notes, strings.Fields(field.Escape(m.problemNote()))...)
	}
	return notes
}

func (m *Message) problemNote() string {
	if m.Kind == Malformed { // its label says so
		return m.Problem
	}
	return "malformed: " + m.Problem
}

// broadcastDetails picks the fields that tell one message of cell broadcast from another.
func broadcastDetails(m *Message) (notes []string) {
	add := func(prefix string, n *field.Node) {
		if n != nil {
			notes = append(notes, prefix+n.Inline())
		}
	}
	add("seq ", m.Fields.Child("cbch").Child("sequenceNumber"))
	f := cmp.Or(m.Fields.Child("cbsp"), m.Fields.Child("cbs"))
	add("id ", f.Child("messageIdentifier"))
	if code := f.Get("code"); code != "" {
		notes = append(notes, "serial "+code+"."+f.Get("update"))
	}
	if pages := f.Get("pages"); pages != "" && pages != "1" {
		notes = append(notes, f.Get("page")+"/"+pages)
	}
	add("", f.Child("recoveryIndication"))
	if text := f.Child("text"); text != nil {
		notes = append(notes, `"`+clip(field.Escape(text.Value), 24)+`"`)
	}
	return notes
}

// capDetails are the fields that a ladder shows beside a CAP operation.
func capDetails(layer *field.Node) (notes []string) {
	if layer == nil {
		return nil
	}
	for _, name := range []string{"eventTypeSMS", "destinationSubscriberNumber", "calledPartyNumber", "mo-SMSCause", "mt-SMSCause", "rPCause"} {
		for _, n := range layer.Find(name) {
			notes = append(notes, field.Escape(n.Inline()))
		}
	}
	return notes
}
