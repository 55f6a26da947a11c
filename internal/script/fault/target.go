package fault

import (
	"slices"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/smpp"
	gsmmap "github.com/smslab/smslab/map"
)

// target says which invocations a fault is for.
type target struct {
	operation *gsmmap.Operation // nil for any
	capOp     gsmcap.OpCode     // zero for any
	request   cbsp.Type         // zero for any
	commands  []smpp.Command    // nil unless it is for SMPP
	outgoing  bool              // the element sends it
	account   string            // empty for any
	prefix    string
	numbers   map[string]bool // nil for anyone
	directory *directory      // nil without a prefix
	register  Register        // may be nil
}

func targetOf(cfg *lab.Config, f *lab.Fault) (t target) {
	t.operation, _ = gsmmap.OperationByName(f.Operation)
	t.capOp, _ = gsmcap.OperationByName(f.Operation)
	t.request = f.CBSPRequest()
	t.outgoing = t.operation != nil && !cfg.Elements[f.Element].Role.Serves(t.operation)
	t.account = f.Account
	if cfg.IsSMPP(f) {
		t.commands = f.SMPPRequests()
	}
	if f.Subscriber == "" && f.Prefix.IsZero() {
		return t
	}
	t.prefix, t.numbers = f.Prefix.String(), map[string]bool{}
	for _, digits := range cfg.Readings(f.Subscriber) {
		t.numbers[digits.String()] = true
	}
	if s := subscriberMeant(cfg, f.Subscriber); s != nil {
		t.numbers[s.MSISDN.String()], t.numbers[s.IMSI.String()] = true, true
	}
	return t
}

// subscriberMeant takes a number that the lab lacks for one that is added later, with its usual IMSI.
func subscriberMeant(cfg *lab.Config, id string) *lab.Subscriber {
	readings := cfg.Readings(id)
	s := cfg.Subscriber(id)
	if s == nil && len(readings) > 0 {
		return cfg.Newcomer(readings[len(readings)-1])
	}
	return s
}

func (t *target) has(digits string) bool {
	return t.numbers[digits] || t.prefix != "" && strings.HasPrefix(digits, t.prefix)
}

// fits tells whether in has the operation of the target.
func (t *target) fits(in *invocation) bool {
	return (t.request == 0 || t.request == in.request) && (t.capOp == 0 || t.capOp == in.capOp) &&
		(t.operation == nil || t.operation == in.op || t.operation == in.op.In(in.version))
}

// selects tells whether in has the account and the subscriber of the target.
func (t *target) selects(in *invocation) bool {
	if t.account != "" && t.account != in.account {
		return false
	}
	return t.numbers == nil || slices.ContainsFunc(in.subscriber(), func(digits string) bool {
		return t.has(digits) || t.has(t.other(digits))
	})
}

// other returns the IMSI for an MSISDN, the MSISDN for an IMSI, or nothing. The element's own
// records count first, since they follow what happened after the lab started.
func (t *target) other(number string) string {
	digits, err := bcd.Parse(number)
	if err != nil {
		return ""
	}
	if t.register != nil {
		switch msisdn, imsi := t.register.Numbers(digits); digits {
		case msisdn:
			return imsi.String()
		case imsi:
			return msisdn.String()
		}
	}
	if t.directory == nil {
		return ""
	}
	return t.directory.other(digits)
}

// invocation is a request, whose subscriber is read only if a fault asks.
type invocation struct {
	op      *gsmmap.Operation
	capOp   gsmcap.OpCode // in place of op
	request cbsp.Type     // likewise
	command smpp.Command  // likewise
	account string
	version gsmmap.Version
	open    gsmmap.OpenInfo
	arg     gsmmap.Parameter
	numbers []string
}

func (in *invocation) name() string {
	if in.request != 0 {
		return in.request.String()
	}
	if in.command != 0 {
		return in.command.String()
	}
	if in.op == nil {
		return in.capOp.String()
	}
	return in.op.Name
}

func (in *invocation) subscriber() []string {
	if in.numbers != nil || in.op == nil {
		return in.numbers
	}
	// A message addressed by LMSI has its IMSI in the MAP-OPEN (TS 29.002 12.9.2).
	fields := field.NewGroup("", field.Of("argument", in.arg), field.Of("open", in.open))
	for _, name := range []string{"msisdn", "imsi", "destinationReference"} {
		for _, f := range fields.Find(name) {
			in.numbers = append(in.numbers, f.Value[strings.LastIndexAny(f.Value, "+:")+1:])
		}
	}
	return in.numbers
}
