package htmlreport

import (
	"slices"
	"strconv"
	"strings"

	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	gsmmap "github.com/smslab/smslab/map"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
)

// The ends of an SMPP session (SMPP 3.4 2.1).
const (
	esme = "ESME"
	smsc = "SMSC"
)

// smppSenders says who sends the requests that go one way only (SMPP 3.4 2.3).
var smppSenders = map[string]string{
	"bind_receiver": esme, "bind_transmitter": esme, "bind_transceiver": esme, "submit_sm": esme, "submit_multi": esme,
	"query_sm": esme, "cancel_sm": esme, "replace_sm": esme, "deliver_sm": smsc, "alert_notification": smsc, "outbind": smsc,
}

// subsystems name a node whose operation tells nothing (TS 23.003 8.1 and 8.2).
var subsystems = map[string]string{"6": "HLR", "7": "VLR", "8": "MSC", "9": "EIR", "145": "GMLC", "147": "gsmSCF", "149": "SGSN"}

// titlesOf infers the roles of a dialogue's two addresses, from its first known operation and their subsystems.
func titlesOf(messages []trace.Message) map[string]string {
	for i := range messages {
		if from, to := rolesOf(&messages[i]); from != "" && to != "" {
			return titled(&messages[i], from, to)
		}
	}
	m := &messages[0]
	return titled(m, subsystems[callingSSN(m)], subsystems[calledSSN(m)])
}

func titled(m *trace.Message, from, to string) map[string]string {
	return map[string]string{field.Escape(m.From): from, field.Escape(m.To): to}
}

func callingSSN(m *trace.Message) string { return m.Fields.Get("sccp.calling-party.ssn") }
func calledSSN(m *trace.Message) string  { return m.Fields.Get("sccp.called-party.ssn") }

func rolesOf(m *trace.Message) (from, to string) {
	switch m.Kind {
	case trace.SMPP:
		request, isResponse := strings.CutSuffix(m.Operation, "_resp")
		from = smppSenders[request]
		to = map[string]string{esme: smsc, smsc: esme}[from]
		if isResponse {
			return to, from
		}
		return from, to
	case trace.Invoke:
		senders, servers := partiesTo(m)
		return likeliest(senders, callingSSN(m)), likeliest(servers, calledSSN(m))
	case trace.Result, trace.Error:
		senders, servers := partiesTo(m)
		return likeliest(servers, callingSSN(m)), likeliest(senders, calledSSN(m))
	default:
		return "", ""
	}
}

// partiesTo lists the roles that send m's operation, and those that serve it.
func partiesTo(m *trace.Message) (senders, servers []lab.Role) {
	op, _ := gsmmap.OperationByName(m.Operation)
	if op == gsmmap.MTForwardSM.In(gsmmap.V1) { // before version 3 it goes both ways, and its destination tells which
		switch {
		case m.Kind != trace.Invoke:
			op = nil
		case m.Fields.First("map.sm-RP-DA.serviceCentreAddressDA") != nil:
			op = gsmmap.MOForwardSM.Operation
		default:
			op = gsmmap.MTForwardSM.Operation
		}
	}
	has := func(all []gsmcap.OpCode) bool {
		return slices.ContainsFunc(all, func(code gsmcap.OpCode) bool { return code.String() == m.Operation })
	}
	return lab.RolesThat(func(d *lab.Description) bool { return d.Role.Invokes(op) || has(d.SendsCAP) }),
		lab.RolesThat(func(d *lab.Description) bool { return d.Role.Serves(op) || has(d.ServesCAP) })
}

// likeliest takes, of the roles that have a subsystem, one that every network has.
// A subsystem that none of them has speaks for itself.
func likeliest(roles []lab.Role, ssn string) string {
	if len(roles) == 0 {
		return ""
	}
	lacks := func(r lab.Role) bool {
		return !slices.ContainsFunc(r.Subsystems(), func(own uint8) bool { return strconv.Itoa(int(own)) == ssn })
	}
	if subsystems[ssn] != "" {
		roles = slices.DeleteFunc(roles, lacks)
	}
	if len(roles) == 0 {
		return subsystems[ssn]
	}
	usual := slices.IndexFunc(roles, func(r lab.Role) bool { return r.Description().InDefaultLab })
	return roles[max(usual, 0)].Description().Title
}
