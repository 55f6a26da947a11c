package fault

import (
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/field"
	"github.com/smslab/smslab/internal/lab"
	gsmmap "github.com/smslab/smslab/map"
)

// target says which invocations a fault is for.
type target struct {
	operation *gsmmap.Operation // nil for any
	prefix    string
	// numbers has both the MSISDN and the IMSI of each subscriber meant, since an
	// argument seldom carries both. It is nil for anyone.
	numbers map[string]bool
}

func targetOf(cfg *lab.Config, f *lab.Fault) (t target) {
	t.operation, _ = gsmmap.OperationByName(f.Operation)
	if f.Subscriber == "" && f.Prefix.IsZero() {
		return t
	}
	t.prefix, t.numbers = f.Prefix.String(), map[string]bool{}
	if f.Subscriber != "" {
		t.numbers[strings.TrimPrefix(f.Subscriber, "+")] = true
	}
	for name, s := range cfg.Subscribers {
		if msisdn, imsi := s.MSISDN.String(), s.IMSI.String(); name == f.Subscriber || t.has(msisdn) || t.has(imsi) {
			t.numbers[msisdn], t.numbers[imsi] = true, true
		}
	}
	return t
}

func (t *target) has(number string) bool {
	return t.numbers[number] || t.prefix != "" && strings.HasPrefix(number, t.prefix)
}

func (t *target) fits(in *incoming) bool {
	served := in.call.Operation()
	if t.operation != nil && t.operation != served && t.operation != served.In(in.call.Version()) {
		return false
	}
	return t.numbers == nil || slices.ContainsFunc(in.subscriber(), t.has)
}

// incoming is an invocation whose subscriber is read only if a fault asks.
type incoming struct {
	call    gsmmap.Invocation
	arg     gsmmap.Parameter
	numbers []string
}

func (in *incoming) subscriber() []string {
	if in.numbers != nil {
		return in.numbers
	}
	// A message addressed by LMSI has its IMSI in the MAP-OPEN (TS 29.002 12.9.2).
	fields := field.NewGroup("", field.Of("argument", in.arg), field.Of("open", in.call.Open()))
	for _, name := range []string{"msisdn", "imsi", "destinationReference"} {
		for _, f := range fields.Find(name) {
			in.numbers = append(in.numbers, f.Value[strings.LastIndexAny(f.Value, "+:")+1:])
		}
	}
	return in.numbers
}
