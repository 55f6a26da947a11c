package load

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/sigtran/transport"
)

// fifty plans fifty operations.
var fifty = Pace{Rate: 1000, Duration: 50 * time.Millisecond}

func planFor(t *testing.T, flow, labText string) Plan {
	t.Helper()
	path := filepath.Join(t.TempDir(), "lab.yaml")
	if err := os.WriteFile(path, []byte(labText), 0o600); err != nil {
		t.Fatal(err)
	}
	cfg, err := lab.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	cfg.Transport = transport.TCP
	plan := Plan{Lab: cfg, Launch: launch.Options{Mode: launch.InProc}, Pace: fifty}
	if err := plan.Mix.UnmarshalText([]byte(flow)); err != nil {
		t.Fatal(err)
	}
	return plan
}

// runPlan starts the plan's lab, offers it the traffic, and stops it.
func runPlan(ctx context.Context, plan Plan) (Result, error) {
	g, err := Start(ctx, plan)
	if err != nil {
		return Result{}, err
	}
	defer g.Close()
	return g.Run(ctx, plan.Pace)
}

func resultOf(t *testing.T, plan Plan) Result {
	t.Helper()
	result, err := runPlan(t.Context(), plan)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestEveryPlannedOperationCompletes(t *testing.T) {
	for _, flow := range []string{"sri", "mt", "mo", "mo-mt", "alert", "sri=2,mt,mo,mo-mt,alert"} {
		plan := planFor(t, flow, "")
		plan.Provisioned, plan.Count = flow == "sri" || flow == "mt", 1000
		r := resultOf(t, plan)
		if r.Completed != 50 || r.Failed != 0 || r.Subscribers != 1000 {
			t.Errorf("%s: %+v", flow, r)
		}
		for _, share := range plan.Mix {
			if r.Flows[share.Flow] == 0 {
				t.Errorf("%s: no %s", flow, share.Flow)
			}
		}
	}
}

func TestFlowsWorkBetweenNetworks(t *testing.T) {
	for flow, labText := range map[string]string{
		"honest=9,faked=1":              "",
		"inbound":                       "",
		"sri,mt,mo,mo-mt,alert,inbound": "{networks: {home: {home_routing: all}, abroad: {}}, elements: {router: {role: router}}}",
	} {
		r := resultOf(t, planFor(t, flow, labText))
		if r.Completed != 50 || r.Failed != 0 || (r.Firewall != nil) != strings.Contains(flow, "faked") {
			t.Errorf("%s: %+v", flow, r)
		}
	}
}

func firewallLab(keys string) string {
	return "{networks: {abroad: {}}, elements: {router: {role: router}, fw: {role: firewall, " + keys + "}}}"
}

func TestOnlyAFakeThatArrivesIsAWrongPass(t *testing.T) {
	// The router refuses such a message, so neither a handset nor the answer shows it.
	const cause = "wrong pass: MT-FSM to the router with no SRI-SM"
	for keys, passed := range map[string]bool{"stop_by: success": true, "off: [unsolicited]": false} {
		r := resultOf(t, planFor(t, "honest,faked", firewallLab(keys)))
		want := Screening{Honest: r.Flows["honest"], Faked: 50 - r.Flows["honest"], WrongPasses: r.Failures[cause]}
		if *r.Firewall != want || r.Failed != want.WrongPasses || want.Honest <= 10 { // ten is the limit of one sender
			t.Errorf("%s: %+v, %v", keys, r.Firewall, r.Failures)
		}
		if report := (Thresholds{}).Judge(r); report.Passed != passed {
			t.Errorf("%s:\n%s", keys, report)
		}
	}
}

func TestAFalseSuccessIsAWrongStop(t *testing.T) {
	plan := planFor(t, "honest", firewallLab("stop_by: success, spam: [smslab load]"))
	plan.Timeout = 200 * time.Millisecond
	report := Thresholds{}.Judge(resultOf(t, plan))
	if report.Passed || !strings.Contains(report.String(), "0 wrong passes of 0 faked, 50 wrong stops of 50 honest") {
		t.Error(report)
	}
}

func TestFailuresAreCountedByCause(t *testing.T) {
	for _, c := range []struct{ flow, fault, cause string }{
		{"sri", "element: hlr, error: systemFailure", "systemFailure"},
		{"sri", "element: hlr, silence: true", causeTimeout},
		{"mt", "element: vmsc, operation: mt-ForwardSM, error: illegalEquipment", "illegalEquipment"},
		{"mo", "element: iwmsc, error: systemFailure", "refused with RP-Cause"},
		// Taken by the service centre, but never delivered.
		{"mo-mt", "element: hlr, error: unknownSubscriber", causeTimeout},
	} {
		plan := planFor(t, c.flow, "faults: [{"+c.fault+"}]")
		if c.cause == causeTimeout {
			plan.Timeout, plan.Rate, plan.Window = 50*time.Millisecond, 0, 10
		}
		r := resultOf(t, plan)
		if r.Completed != 0 || len(r.Failures) != 1 {
			t.Errorf("%s with %s: %+v", c.flow, c.fault, r)
		}
		for cause, n := range r.Failures {
			if !strings.HasPrefix(cause, c.cause) || n != r.Failed {
				t.Errorf("%s with %s: %v", c.flow, c.fault, r.Failures)
			}
		}
	}
}

func TestAWrongIMSIIsAFailure(t *testing.T) {
	plan := planFor(t, "sri", "ranges: [{msisdn: 999100, imsi: 001018000000000, count: 10}]")
	g, err := Start(t.Context(), plan)
	if err != nil {
		t.Fatal(err)
	}
	defer g.Close()
	if r, _ := g.Run(t.Context(), fifty); r.Completed != 50 || r.Subscribers != 10 {
		t.Errorf("with the lab's range: %+v", r)
	}
	g.subscribers.runs[0].IMSI = plan.Lab.Subscribers["a"].IMSI.Digits
	if r, _ := g.Run(t.Context(), fifty); r.Failures["the answer has another IMSI"] != 50 {
		t.Errorf("%+v", r)
	}
}

func TestAnInterruptedRunGivesItsResults(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	plan := planFor(t, "sri", "")
	plan.Pace = Pace{Window: 1, Duration: time.Hour, OnSample: func(Sample) { interrupt() }}
	r, err := runPlan(ctx, plan)
	var started uint64
	for _, s := range r.Samples {
		started += s.Started
	}
	if err != nil || !r.Interrupted || r.Completed == 0 || r.Completed+r.Failed != started {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestPlannedTimes(t *testing.T) {
	for _, c := range []struct {
		rate, to     float64
		n, count     uint64
		milliseconds time.Duration
	}{{100, 0, 50, 1000, 500}, {0, 200, 250, 1000, 5000}, {100, 300, 750, 2000, 5000}, {300, 100, 1250, 2000, 5000}} {
		p := Pace{Rate: c.rate, RampTo: c.to, Duration: 10 * time.Second}
		if at := p.plannedAt(c.n); at != c.milliseconds*time.Millisecond || p.plannedCount() != c.count || p.plannedAt(c.count) != p.Duration {
			t.Errorf("%+v: at %v, of %d", c, at, p.plannedCount())
		}
	}
}

func TestBadPlansAreRefused(t *testing.T) {
	for text, want := range map[string]string{"sir": `did you mean "sri"`, "sri=0": "weight", "mt,mt": "twice"} {
		if err := new(Mix).UnmarshalText([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
	plan := planFor(t, "mo", "elements: {vmsc: {external: true}}")
	if err := plan.Check(); err == nil || !strings.Contains(err.Error(), "starts at a vmsc that smslab plays") {
		t.Error(err)
	}
}
