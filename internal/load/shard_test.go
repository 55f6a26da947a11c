package load

import (
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/launch"
)

const hundred = "ranges: [{msisdn: 447700900200, imsi: 001010000000200, count: 100}]\n"

func TestShardsLoseNothingAndAddUp(t *testing.T) {
	for name, c := range map[string]struct{ flow, lab string }{
		"direct":       {"mt", ""},
		"an STP":       {"sri,mt,mo,alert", "elements: {stp: {role: stp, point_code: 9}}"},
		"a strict STP": {"sri,mt", "m3ua: {strict: true}\nelements: {stp: {role: stp, point_code: 9, translate: true}}"},
		"home routing": {"sri,inbound", "networks: {abroad: {}}\nelements: {router: {role: router}}"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			plan := planFor(t, c.flow, hundred+c.lab)
			serving, err := launch.Start(t.Context(), plan.Lab, plan.Launch)
			if err != nil {
				t.Fatal(err)
			}
			t.Cleanup(func() { _ = serving.Stop() })
			plan.Lab.TakeAddresses(serving.Fleet.Lab())
			plan.Histograms = true
			shards, owners := make([]*Generator, 3), map[bcd.Digits]int{}
			for i := range shards {
				plan.Shard = Shard{i, len(shards)}
				shards[i], err = Start(t.Context(), plan)
				if err != nil {
					t.Fatal(err)
				}
				defer shards[i].Close()
				for n := range shards[i].subscribers.count {
					msisdn, _ := shards[i].subscribers.at(n)
					owners[msisdn]++
				}
			}
			var wg sync.WaitGroup
			logs := make([]string, len(shards))
			for i, g := range shards {
				wg.Go(func() {
					result, _ := g.Run(t.Context(), plan.Pace)
					logs[i] = logOf(Thresholds{}.Judge(result))
				})
			}
			wg.Wait()
			r, err := mergeLogs(logs...)
			if err != nil {
				t.Fatal(err)
			}
			if r.Completed != 50 || r.Failed != 0 || r.Subscribers != 100 || len(owners) != 100 {
				t.Errorf("%d subscribers were in use:\n%v", len(owners), r)
			}
		})
	}
}

func TestAShardRefusesWhatCannotWork(t *testing.T) {
	const theirSTP = "elements: {stp: {role: stp, external: true, point_code: 9, listen: 127.0.0.1:2909}}\n"
	for _, c := range []struct{ flow, lab, want string }{
		{"mo-mt", "", "they arrive at the lab's own VMSC"},
		{"inbound", "", "add `networks`"},
		{"inbound", "networks: {abroad: {}}\nelements: {fw: {role: firewall}}", "the firewall stops"},
		{"sri", "shards: {point_code: 1}", "the point code 4 of"},
		{"sri", "shards: {point_code: 7-255-6}", "no room for 4 shards"},
		{"sri", "shards: {gt: 447700900500}\nnetworks: {abroad: {}}", "would get no answers"},
		{"sri", "elements: {stp: {role: stp, point_code: 9}}", "stp, which has no fixed address"},
		{"sri", theirSTP + "links: [{from: gmsc, to: stp, routing_context: 3}]", "shards: {routing_context: 100}"},
	} {
		plan := planFor(t, c.flow, c.lab)
		plan.Shard = Shard{1, 4}
		if err := plan.Check(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s in %q: got %v, want %q", c.flow, c.lab, err, c.want)
		}
	}
}

func TestAShardPlaysOnlyItsOriginAndCountsUpFromTheLabFile(t *testing.T) {
	plan := planFor(t, "sri", `
shards: {gt: 447700900900, point_code: 1-0-0, asp_identifier: 70, routing_context: 30, local: "0.0.0.0:3000"}
elements:
  stp: {role: stp, external: true, point_code: 9, listen: 192.0.2.9:2905}
  gmsc: {listen: "0.0.0.0:2907", control: "0.0.0.0:8003"}`)
	shard, err := labOfShard(plan.Lab, Shard{2, 4}, []string{"gmsc"}, true)
	if err != nil {
		t.Fatal(err)
	}
	want := "ASP gmsc-shard-2, ASP identifier 72, global title 447700900902, point code 2050, routing context 32, from 0.0.0.0:3002"
	if got := shard.identities[0].String(); got != want {
		t.Errorf("got %s", got)
	}
	if own := shard.Elements["gmsc"]; !slices.Equal(shard.Own(), []string{"gmsc"}) || own.Listen != "none" || own.Control != "127.0.0.1:0" {
		t.Errorf("it plays %v, at %+v", shard.Own(), own)
	}
}

func TestStartAt(t *testing.T) {
	now := time.Date(2030, 1, 2, 15, 4, 5, 0, time.UTC)
	for text, want := range map[string]string{
		"2030-01-02T16:05:00+01:00": "2030-01-02T15:05:00Z",
		"2030-01-02 15:05:00+00:00": "2030-01-02T15:05:00Z",
		"1893596700":                "2030-01-02T15:05:00Z",
		"next:30s":                  "2030-01-02T15:04:30Z",
		"next 5s":                   "2030-01-02T15:04:10Z",
		"1893596640":                "2030-01-02T15:04:00Z", // the others still run
		"1893596600":                "has passed",
		"2031-01-02T15:05:00Z":      "more than a week away",
		"1893596700000":             "Unix seconds",
		"2030-01-02T15:05:00":       "with its zone",
		"next:0s":                   "a second or more",
	} {
		s, err := ParseStartAt(text)
		if err == nil {
			err = s.check(now, 10*time.Second)
		}
		got := stamp(s.after(now))
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) || err != nil && strings.HasPrefix(want, "2030") {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
