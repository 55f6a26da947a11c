package smsc_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/smslab/smslab/bcd"
	_ "github.com/smslab/smslab/elements/all"
	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/web/live"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/tpdu"
)

// BenchmarkGrowth reports how many times as much CPU each job takes at ten times the size.
// The target is at most 15.
func BenchmarkGrowth(b *testing.B) {
	for _, row := range []struct {
		name    string
		size    int
		repeats int // of a job too short to measure once
		cost    func(b *testing.B, size int) time.Duration
	}{
		{"replace_types", 2000, 10, replaceTypes},
		{"replace_if_present", 2000, 10, replaceIfPresent},
		{"busy_application", 2000, 10, busyApplication},
		{"advance_73h", 100, 1, advanceWithAbsentRecipients},
		{"page", 2000, 1, pageWithInbox},
		{"send", 2000, 1, sendWithInbox},
	} {
		b.Run(row.name, func(b *testing.B) {
			var small, large time.Duration
			for range b.N * row.repeats {
				small += row.cost(b, row.size)
				large += row.cost(b, 10*row.size)
			}
			runs := float64(b.N * row.repeats)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(1000*small.Seconds()/runs, "small-cpu-ms")
			b.ReportMetric(1000*large.Seconds()/runs, "large-cpu-ms")
			b.ReportMetric(float64(large)/float64(small), "ratio")
		})
	}
}

func must(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// cpuOf is the CPU time of the whole process during work.
func cpuOf(b *testing.B, work func()) time.Duration {
	used := func() time.Duration {
		var usage syscall.Rusage
		must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	runtime.GC()
	before := used()
	work()
	return used() - before
}

type silentGateway struct{}

func (silentGateway) ForwardMT(*network.MTData, network.Replier) {}

func number(n int) tpdu.Address { return tpdu.International(bcd.MustParse(strconv.Itoa(n))) }

// inCentre measures work on an SMSC that delivers nothing, and must then hold so many messages.
func inCentre(b *testing.B, held int, work func(*sched.Loop, *smsc.SMSC)) time.Duration {
	loop := sched.New()
	defer loop.Close()
	routes := []smsc.Route{{Prefix: bcd.MustParse("8"), Application: "shop"}}
	centre := smsc.New(network.Env{Loop: loop}, smsc.Config{Gateway: silentGateway{}, Routes: routes})
	cost := cpuOf(b, func() { loop.Do(func() { work(loop, centre) }) })
	if centre.Gauges().Held != held {
		b.Fatalf("the SMSC holds %d messages, want %d", centre.Gauges().Held, held)
	}
	return cost
}

// submitTwice has each of size senders write to one recipient, and then replace that message.
func submitTwice(b *testing.B, size int, r smsc.Request) time.Duration {
	return inCentre(b, size, func(_ *sched.Loop, centre *smsc.SMSC) {
		for i := range 2 * size {
			r.From, r.To, r.Content.Text = number(100000+i%size), number(447700900102), "Hello"
			_, err := centre.Application("shop").Submit(&r)
			must(b, err)
		}
	})
}

func replaceTypes(b *testing.B, size int) time.Duration {
	return submitTwice(b, size, smsc.Request{Content: network.Content{PID: 0x41}})
}

func replaceIfPresent(b *testing.B, size int) time.Duration {
	return submitTwice(b, size, smsc.Request{ReplaceIfPresent: true})
}

// busyApplication answers a backlog as ESME_RX_T_APPN does. A newer message waits when it comes back.
func busyApplication(b *testing.B, size int) time.Duration {
	const rounds = 3
	return inCentre(b, size+rounds, func(loop *sched.Loop, centre *smsc.SMSC) {
		submit := func() {
			_, err := centre.Submit(number(447700900101), number(8001), network.Content{Text: "Hello"})
			must(b, err)
		}
		for range size {
			submit()
		}
		app := centre.Application("shop")
		for range rounds {
			for {
				d, ok := app.Pull()
				if !ok {
					break
				}
				app.Settle(d.ID, smsc.Busy)
			}
			submit()
			loop.Advance(time.Minute)
		}
	})
}

// inLab gives work a whole lab in this process.
func inLab(b *testing.B, labFile string, work func(*control.Fleet) time.Duration) time.Duration {
	cfg, err := lab.Load(labtest.File(b, "lab.yaml", "transport: tcp\n"+labFile))
	must(b, err)
	running, err := launch.Start(b.Context(), cfg, launch.Options{Mode: launch.InProc})
	must(b, err)
	cost := work(running.Fleet)
	must(b, running.Stop())
	return cost
}

func advanceWithAbsentRecipients(b *testing.B, size int) time.Duration {
	const first = 999000000000
	labFile := fmt.Sprintf("ranges: [{msisdn: %d, imsi: '001019000000000', count: %d}]", first, size)
	return inLab(b, labFile, func(fleet *control.Fleet) time.Duration {
		for i := range size {
			to := fmt.Sprint("+", first+i)
			must(b, fleet.Detach(b.Context(), control.Place{Subscriber: to}))
			_, err := fleet.Send(b.Context(), control.Message{From: "Bank", To: to, Text: "Hello"})
			must(b, err)
		}
		cost := cpuOf(b, func() { must(b, fleet.Advance(b.Context(), 73*time.Hour)) })
		queue, err := fleet.QueueUpTo(b.Context(), "smsc", size)
		must(b, err)
		if len(queue.Waiting) != 0 || len(queue.Ended) != size || queue.Ended[0].Attempts < 70 {
			b.Fatalf("%d messages wait, and these have ended: %.300v", len(queue.Waiting), fmt.Sprint(queue.Ended))
		}
		return cost
	})
}

// withInbox measures 100 calls of work while a holds so many messages.
func withInbox(b *testing.B, size int, prepare func(*control.Fleet) (work func())) time.Duration {
	return inLab(b, "", func(fleet *control.Fleet) time.Duration {
		for range size {
			_, err := fleet.Send(b.Context(), control.Message{From: "Bank", To: "a", Text: "Hello"})
			must(b, err)
		}
		must(b, fleet.Settle(b.Context()))
		work := prepare(fleet)
		return cpuOf(b, func() {
			for range 100 {
				work()
			}
		})
	})
}

func pageWithInbox(b *testing.B, size int) time.Duration {
	return withInbox(b, size, func(fleet *control.Fleet) func() {
		page := live.Handler(fleet)
		return func() {
			answer := httptest.NewRecorder()
			page.ServeHTTP(answer, httptest.NewRequestWithContext(b.Context(), http.MethodGet, "/page/state", nil))
			if !strings.Contains(answer.Body.String(), "Hello") {
				b.Fatal(answer.Body)
			}
		}
	})
}

// sendWithInbox makes the requests of `smslab send`.
func sendWithInbox(b *testing.B, size int) time.Duration {
	return withInbox(b, size, func(fleet *control.Fleet) func() {
		return func() {
			_, err := fleet.Send(b.Context(), control.Message{From: "a", To: "b", Text: "Hello"})
			must(b, err)
			_, err = fleet.HandsetWithLatest(b.Context(), "a", 0)
			must(b, err)
		}
	})
}
