//go:build interop

package interop

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
)

// killable is a lab whose elements are processes of the test's own, each with a store.
type killable struct {
	t          *testing.T
	ctx        context.Context
	file, data string
	fleet      *control.Fleet
	running    map[string]*labtest.Process
}

func startKillable(t *testing.T, handsets int) *killable {
	text := fmt.Sprintf("transport: tcp\nranges: [{msisdn: 999000000000, imsi: 001019000000000, count: %d, detached: true}]\nelements:\n", handsets)
	for _, name := range []string{"hlr", "vmsc", "gmsc", "iwmsc"} {
		text += fmt.Sprintf("  %s: {listen: %s, control: %s}\n", name, labtest.FreeAddress(t), labtest.FreeAddress(t))
	}
	text += fmt.Sprintf("  smsc: {smpp: none, control: %s}\n", labtest.FreeAddress(t))
	k := &killable{t: t, file: labtest.File(t, "lab.yaml", text), data: t.TempDir(), running: map[string]*labtest.Process{}}
	cfg, err := lab.Load(k.file)
	k.must(err)
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	t.Cleanup(cancel)
	k.ctx, k.fleet = ctx, control.NewFleet(cfg, nil)
	t.Cleanup(k.fleet.Close)
	for _, name := range cfg.Names() {
		k.start(name)
	}
	k.must(k.fleet.AwaitLinks(ctx))
	return k
}

func (k *killable) must(err error) {
	if k.t.Helper(); err != nil {
		k.t.Fatal(err)
	}
}

func (k *killable) start(name string) {
	k.running[name] = labtest.Smslab(k.t, "element", k.fleet.Lab().Elements[name].Role.Binary(), "--lab", k.file, "--data", k.data)
	k.running[name].Await("msg=started")
}

func (k *killable) call(element, path string, body, reply any) error {
	c, err := k.fleet.Element(element)
	if err != nil {
		return err
	}
	return c.Call(k.ctx, http.MethodPost, path, body, reply)
}

func inParallel(n int, f func(i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range 32 {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				f(i)
			}
		})
	}
	workers.Wait()
}

// The centre first holds 10,000 messages for handsets that are off. Each round switches some
// on, submits more, and kills an element in the middle of that.
func TestInteropKillsLoseNoMessage(t *testing.T) {
	t.Parallel()
	const held, kills, handsets, perRound = 10_000, 20, 200, 100
	const woken = handsets / kills
	k, random := startKillable(t, handsets), rand.New(rand.NewPCG(6, 20))
	number := func(i int) string { return fmt.Sprint(999000000000 + i%handsets) }
	accepted := make([]bool, held+kills*perRound)
	submit := func(i int, to string) {
		accepted[i] = k.call("smsc", "/v1/messages", control.Message{From: "Test", To: "+" + to, Text: fmt.Sprint(i)}, nil) == nil
	}
	inParallel(held, func(i int) {
		if submit(i, number(i)); !accepted[i] {
			t.Errorf("message %d was refused", i)
		}
	})
	victims := map[string]int{}
	for round := range kills {
		names := k.fleet.Lab().Names()
		victim, moment := names[random.IntN(len(names))], random.IntN(perRound)
		victims[victim]++
		inParallel(woken, func(i int) {
			if err := k.call("vmsc", "/v1/handsets/"+number(round*woken+i)+"/attach", nil, nil); err != nil {
				t.Error(err)
			}
		})
		inParallel(perRound, func(i int) {
			if submit(held+round*perRound+i, number(round*woken+i%woken)); i == moment {
				k.running[victim].Signal(syscall.SIGKILL)
			}
		})
		k.running[victim].Wait()
		k.fleet.Close() // its idle connections died too
		k.start(victim)
		k.must(k.fleet.AwaitLinks(k.ctx))
	}

	copies, failed := map[string]int{}, map[string]bool{}
	for step := time.Minute; ; step *= 2 {
		k.must(k.fleet.Settle(k.ctx))
		queue, err := k.fleet.Queue(k.ctx, "")
		k.must(err)
		for _, m := range queue.Ended {
			failed[m.Text] = failed[m.Text] || m.State != control.Delivered
		}
		if t.Logf("%d messages wait", len(queue.Waiting)); len(queue.Waiting) == 0 {
			break
		} else if step > 2*time.Hour {
			t.Fatalf("they still wait, the first being %+v", queue.Waiting[0])
		}
		for _, name := range k.fleet.Lab().Names() {
			k.must(k.call(name, "/v1/clock", control.Clock{Advance: lab.Duration(step)}, nil))
		}
	}
	for i := range handsets {
		h, err := k.fleet.Handset(k.ctx, number(i))
		k.must(err)
		for _, m := range h.Inbox {
			copies[m.Text]++
		}
	}
	var taken, delivered, reported, duplicates, lost int
	for i, ok := range accepted {
		n := copies[fmt.Sprint(i)]
		if duplicates += max(n-1, 0); !ok {
			continue
		}
		switch taken++; {
		case n > 0:
			delivered++
		case failed[fmt.Sprint(i)]:
			reported++
		default:
			lost++
		}
	}
	t.Logf("kills %v: %d accepted, %d delivered, %d reported as failed, %d duplicates", victims, taken, delivered, reported, duplicates)
	if lost > 0 {
		t.Errorf("%d accepted messages were lost", lost)
	}
}
