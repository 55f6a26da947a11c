package e2e

import (
	"net/http"
	"syscall"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestKillingOneOfTwoLoadsharingASPsMovesTheTraffic(t *testing.T) {
	t.Parallel()
	file := labtest.File(t, "lab.yaml", `transport: tcp
elements:
  stp:   {role: stp, point_code: 9, listen: "`+labtest.FreeAddress(t)+`"}
  hlr:   {listen: none, control: ":0"}
  hlr2:  {role: hlr, gt: 447700900001, point_code: 1, listen: none}
  vmsc:  {listen: none, control: ":0"}
  gmsc:  {listen: none, control: ":0"}
  iwmsc: none
  smsc:  none
`)
	cfg, err := lab.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	processes := map[string]*labtest.Process{}
	for name, e := range cfg.Elements {
		processes[name] = labtest.Smslab(t, "element", e.Role.Binary(), "--name", name, "--lab", file)
		e.Control = processes[name].Await(`msg=started .*control=(\S+)\n`)[1]
	}
	fleet := control.NewFleet(cfg, nil)
	defer fleet.Close()
	if err := fleet.AwaitLinks(t.Context()); err != nil {
		t.Fatal(err)
	}
	gmsc, _ := fleet.Element("gmsc")
	const batch = 64
	outcomes := make(chan control.State, batch)
	offer := func() {
		for range batch {
			go func() {
				var d struct{ State control.State }
				_ = gmsc.Call(t.Context(), http.MethodPost, "/v1/deliveries", control.Message{From: "Load", To: "b", Text: "x"}, &d)
				outcomes <- d.State
			}()
		}
	}
	// Dialogues that died with the HLR end when their timers do, so the clock hurries.
	collect := func(hurry bool) map[control.State]int {
		counts, tick := map[control.State]int{}, time.Tick(50*time.Millisecond)
		for n := 0; n < batch; {
			select {
			case state := <-outcomes:
				counts[state]++
				n++
			case <-tick:
				if hurry {
					_ = gmsc.Call(t.Context(), http.MethodPost, "/v1/clock", control.Clock{Advance: lab.Duration(10 * time.Second)}, nil)
				}
			}
		}
		return counts
	}
	received := func(name string) uint64 {
		c, _ := fleet.Element(name)
		s, _ := c.Status(t.Context())
		return s.Received
	}

	offer()
	if counts := collect(false); counts[control.Delivered] != batch || received("hlr") == 0 || received("hlr2") == 0 {
		t.Fatalf("with both: %v; the HLRs got %d and %d", counts, received("hlr"), received("hlr2"))
	}
	processes["hlr"].Signal(syscall.SIGSTOP) // so that it surely dies with dialogues open
	before := received("hlr2")
	offer()
	first := <-outcomes
	outcomes <- first
	processes["hlr"].Signal(syscall.SIGKILL)
	if counts := collect(true); counts[control.Delivered]+counts[control.Failed] != batch || received("hlr2") == before {
		t.Errorf("during the kill: %v", counts)
	}
	processes["hlr"].Wait()
	before = received("hlr2")
	offer()
	if counts := collect(false); counts[control.Delivered] != batch || received("hlr2") < before+batch {
		t.Errorf("after the kill: %v; hlr2 got %d", counts, received("hlr2")-before)
	}
}
