package replay

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	gsmmap "github.com/smslab/smslab/map"
)

// significant names the fields that say what a message means. Those that differ from run to run
// or from vendor to vendor, such as time stamps and references, are not among them.
var (
	significant = []string{
		"msisdn", "imsi", "serviceCentreAddress", "serviceCentreAddressDA", "serviceCentreAddressOA", "networkNode-Number",
		"gprsNodeIndicator", "storedMSISDN", "msc-Number", "sgsn-Number", "moreMessagesToSend", "sm-DeliveryOutcome",
		"additionalSM-DeliveryOutcome", "alertReason", "absentSubscriberDiagnosticSM", "sm-EnumeratedDeliveryFailureCause",
		"callBarringCause", "mnrf-Set", "mcef-Set", "mnrg-Set", "cancellationType",
	}
	significantInTPDU = []string{"tp-oa", "tp-da", "tp-ra", "tp-dcs", "tp-st", "tp-ct", "tp-fcs", "concat.seq", "concat.total", "text", "data"}
)

// scene is one action, what is set up before it, and the messages that it leads to.
type scene struct {
	setup, action string
	call          *call // the SMPP request that the action sends
	exchanges     []*exchange
	deliveries    []*call // to the application
	unordered     bool
	prepares      bool // it opens sessions whose binds are not in this part of the capture
}

func (s scene) yaml() string {
	out := s.setup + s.action
	if s.call != nil { // in a step of its own, so that the next can use the id that it saves
		out += "  - expect:\n" + s.call.answerLine()
	}
	lines := s.mapLines()
	for _, c := range s.deliveries {
		lines += c.deliveryLine()
	}
	switch {
	case lines == "":
	case s.unordered:
		out += "  - expect_unordered:\n" + lines
	default:
		out += "  - expect:\n" + lines
	}
	for _, x := range s.exchanges {
		if x.returned {
			out += fmt.Sprintf("  # SCCP returned the request of frame %d.\n", x.request.frame)
		}
	}
	return out
}

func expectLine(from, to, label string, frame int, with pairs) string {
	line := fmt.Sprintf("      - %s -> %s: %s  # frame %d\n", from, to, label, frame)
	if len(with) > 0 {
		line += fmt.Sprintf("        with: %s\n", with)
	}
	return line
}

func (s scene) mapLines() string {
	type line struct {
		*message
		from, to *party
	}
	var lines []line
	var out strings.Builder
	for i, x := range s.exchanges {
		lines = append(lines, line{&x.request, x.from(), x.to()})
		if x.answer != nil && (x.outcome != succeeded || !s.races(i)) {
			lines = append(lines, line{x.answer, x.to(), x.from()})
		}
	}
	slices.SortFunc(lines, func(a, b line) int { return a.order - b.order })
	for _, l := range lines {
		with := l.expected()
		if s.call != nil { // an application's next message is not yet there when a scenario delivers this one
			with = slices.DeleteFunc(with, func(pair string) bool { return strings.HasPrefix(pair, "moreMessagesToSend:") })
		}
		out.WriteString(expectLine(l.from.element, l.to.element, l.label, l.frame, with))
	}
	return out.String()
}

// races tells whether the answer in one of the exchanges has no fixed place among the
// other messages, because they do not wait for it.
func (s scene) races(i int) bool {
	switch s.exchanges[i].operation() {
	case gsmmap.MOForwardSM.Operation, gsmmap.AlertServiceCentre.Operation, gsmmap.ReportSMDeliveryStatus.Operation:
		return i < len(s.exchanges)-1
	case gsmmap.CancelLocation.Operation:
		return len(s.exchanges) > 1
	}
	return false
}

// leadsTo tells whether x can be the next link in the scene's chain of causes. Messages
// about different subscribers have no fixed order.
func (n *network) leadsTo(s scene, x *exchange) bool {
	if len(s.exchanges) == 0 {
		return false
	}
	last := s.exchanges[len(s.exchanges)-1]
	if last.operation() == gsmmap.MOForwardSM.Operation {
		return last.outcome != failed && x.op == gsmmap.SendRoutingInfoForSM.Operation
	}
	return last.dialogue == x.dialogue || n.subscriber(last) == n.subscriber(x)
}

func (m *message) expected() (with pairs) {
	if m.version != 0 && m.version != gsmmap.V3 {
		with.add("version", fmt.Sprint(int(m.version)))
	}
	for _, name := range significant {
		if value := m.fields.Get(name); value != "false" {
			with.add(name, value)
		}
	}
	for _, name := range significantInTPDU {
		if name == "data" {
			name = "tpdu.data" // SCCP has data too
		}
		with.add(name, m.tpdu.Get(name))
	}
	return with
}

// invoke returns the step that sends x's request as it was captured.
func (x *exchange) invoke() string {
	var out strings.Builder
	fmt.Fprintf(&out, "  - invoke:\n      from: %s\n      to: %s\n      operation: %s\n", x.from().element, x.to().element, x.operation().Name)
	if x.request.version != 0 {
		fmt.Fprintf(&out, "      version: %d\n", int(x.request.version))
	}
	if x.open != (gsmmap.OpenInfo{}) {
		fmt.Fprintf(&out, "      open: %s\n", flow(field.Of("", x.open)))
	}
	if fields := x.addressed().Children; len(fields) > 0 {
		out.WriteString("      with:\n")
		for _, f := range fields {
			fmt.Fprintf(&out, "        %s: %s\n", f.Name, flow(f))
		}
	}
	return out.String()
}

// fault returns the step that makes x end as it did, or nothing if it was not answered.
func (x *exchange) fault() string {
	var keys pairs
	keys.add("element", x.to().element)
	keys.add("operation", x.operation().Name)
	keys.add("times", "1")
	switch x.outcome {
	case unanswered:
		return ""
	case ignored:
		keys.add("silence", "true")
	case aborted:
		keys.add("abort", "true")
	case rejected:
		keys.add("reject", x.cause)
	case failed:
		keys.add("error", x.cause)
		if len(x.answer.fields.Children) > 0 {
			keys.addYAML("with", flow(x.answer.fields))
		}
	case succeeded:
		var b []byte
		if x.answer.param != nil {
			b, _ = x.answer.param.Append(nil, cmp.Or(x.answer.version, gsmmap.V3)) // the trial shows if an empty result will not do
		}
		keys.addYAML("raw", scalar(hex.EncodeToString(b)))
	}
	return step("fault", keys.String())
}

// state returns a step that gives the subscriber a state which would explain x's outcome, or nothing.
func (x *exchange) state(s *subscriber) string {
	if s == nil || x.outcome != failed {
		return ""
	}
	switch terminated := x.operation() == gsmmap.MTForwardSM.Operation; {
	case terminated && strings.HasPrefix(x.cause, "absentSubscriber"):
		return step("detach", s.name)
	case terminated && x.find("sm-EnumeratedDeliveryFailureCause") == "memoryCapacityExceeded":
		return step("memory", "{subscriber: "+s.name+", limit: 0}")
	}
	return ""
}

// userAction returns the step in which a user does what would lead to x, or nothing. later is what follows x.
func (n *network) userAction(x *exchange, later []*exchange) string {
	s := n.subscriber(x)
	if s == nil {
		return ""
	}
	switch op := x.operation(); {
	case op == gsmmap.MOForwardSM.Operation:
		return sms(s.name, x.request.tpdu.Get("tp-da"), x.request.tpdu)
	case op == gsmmap.SendRoutingInfoForSM.Operation:
		for _, y := range later {
			if y.operation() == gsmmap.MTForwardSM.Operation && n.subscriber(y) == s {
				return sms(y.request.tpdu.Get("tp-oa"), s.name, y.request.tpdu)
			}
		}
	case x.find("alertReason") == "memoryAvailable":
		return step("memory", "{subscriber: "+s.name+", limit: none}")
	case op.Family == gsmmap.MWDMngt:
		return step("attach", s.name)
	case strings.HasPrefix(op.Name, "update"):
		return step("move", "{subscriber: "+s.name+", to: "+x.from().element+"}")
	case op == gsmmap.PurgeMS.Operation:
		return step("purge", s.name)
	}
	return ""
}

// sms returns the step that sends a plain message, or nothing for any other.
func sms(from, to string, message *field.Node) string {
	if from == "" || to == "" || message.Get("text") == "" || message.First("udh") != nil {
		return ""
	}
	var keys pairs
	keys.add("from", from)
	keys.add("to", to)
	keys.add("text", message.Get("text"))
	if name := message.Get("alphabet"); name != "gsm7" {
		keys.add("alphabet", name)
	}
	if message.Get("tp-srr") == "true" || message.Get("tp-sri") == "true" {
		keys.add("status_report", "true")
	}
	return step("sms", keys.String())
}
