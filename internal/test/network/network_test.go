package network_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/gmsc/testdata/gmsc"
	"github.com/smslab/smslab/elements/hlr/testdata/hlr"
	"github.com/smslab/smslab/elements/iwmsc/testdata/iwmsc"
	"github.com/smslab/smslab/elements/smsc/testdata/smsc"
	"github.com/smslab/smslab/elements/vmsc/testdata/vmsc"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/network/subscription"
	"github.com/smslab/smslab/internal/test/maptest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/tpdu"
)

// rig is all five roles on one loop, with two subscribers.
type rig struct {
	*maptest.Network
	hlr  *hlr.HLR
	gmsc *gmsc.GMSC
	vmsc *vmsc.VMSC
	smsc *smsc.SMSC
	a, b *vmsc.Handset
	to   tpdu.Address // b's number
}

func number(n uint64) gsmmap.Address { return gsmmap.International(bcd.FromUint(447700900000+n, 12)) }

func newNetwork(t testing.TB, ranges ...network.Range) *rig {
	n := &rig{Network: maptest.New(t), to: network.SMSAddress(number(102))}
	env := func(i uint64, ssn sccp.SSN) network.Env {
		return network.Env{Loop: n.Loop, MAP: n.Provider(number(i), ssn)}
	}
	n.hlr = hlr.New(env(1, sccp.HLR), hlr.Config{})
	v := vmsc.New(env(2, sccp.MSC), vmsc.Config{HLR: number(1), SC: number(0)})
	n.vmsc = v
	n.gmsc = gmsc.New(env(3, sccp.MSC), gmsc.Config{HLR: number(1)})
	n.smsc = smsc.New(network.Env{Loop: n.Loop}, smsc.Config{Address: number(0), Gateway: n.gmsc})
	iwmsc.New(env(4, sccp.MSC)).SetCentre(number(0), n.smsc)
	n.Route(number(0), number(4))
	for _, r := range ranges {
		v.AddRange(r, subscription.Services{}, nil)
		if err := n.hlr.ProvisionRange(hlr.Subscriber{MSISDN: r.MSISDN, IMSI: r.IMSI, MSC: number(2).Digits}, r.Count); err != nil {
			t.Fatal(err)
		}
	}
	add := func(i uint64) *vmsc.Handset {
		s := vmsc.Subscriber{MSISDN: number(i).Digits, IMSI: bcd.FromUint(1010000000000+i, 15)}
		if err := n.hlr.Provision(hlr.Subscriber{MSISDN: s.MSISDN, IMSI: s.IMSI, MSC: number(2).Digits}); err != nil {
			t.Fatal(err)
		}
		h, err := v.AddHandset(s)
		if err != nil {
			t.Fatal(err)
		}
		return h
	}
	n.a, n.b = add(101), add(102)
	return n
}

// Whatever the recipient does meanwhile, alerts alone bring every message, once and in
// order, and leave no waiting data behind.
func TestEveryMessageArrivesOnceAndInOrder(t *testing.T) {
	for seed := range uint64(100) {
		n, random := newNetwork(t), rand.New(rand.NewPCG(seed, 0))
		var sent, received []string
		read := func() {
			for _, m := range n.b.Inbox() {
				if m.Complete() {
					received = append(received, m.Text)
					n.b.Delete(m.ID)
				}
			}
		}
		send := func() {
			text := fmt.Sprint(len(sent), strings.Repeat([]string{"x", "ж"}[random.IntN(2)], random.IntN(200)))
			sent = append(sent, text)
			if _, err := n.a.Send(n.to, network.Content{Text: text}, nil); err != nil {
				t.Fatal(err)
			}
		}
		steps := []func(){
			send, send, read, n.b.Attach, n.b.Detach,
			func() { n.b.SetMemory(random.IntN(5)) },
			func() { n.Loop.Advance(time.Duration(random.IntN(10)) * time.Minute) },
		}
		for range 60 {
			n.Do(steps[random.IntN(len(steps))])
		}
		n.Do(n.b.Attach)
		n.Do(func() { n.b.SetMemory(mobile.NoLimit) })
		n.Do(read)
		if !slices.Equal(received, sent) {
			t.Fatalf("seed %d: %d of %d arrived; waiting: %+v", seed, len(received), len(sent), n.smsc.Waiting())
		}
		if s, _ := n.hlr.Subscriber(n.to.Digits); s.MNRF || s.MCEF || len(s.Centres) > 0 || n.b.Status().MNRF || n.b.Status().MemoryFull {
			t.Fatalf("seed %d: left with %+v and %+v", seed, s, n.b.Status())
		}
	}
}

func TestContentHasTextOrData(t *testing.T) {
	var ref uint16
	if _, err := (network.Content{Text: "a", Data: []byte{1}}).Split(&ref); err == nil {
		t.Error("took both")
	}
	if parts, err := (network.Content{Data: make([]byte, 141)}).Split(&ref); err != nil || len(parts) != 2 || ref != 1 {
		t.Errorf("got %d parts, reference %d, %v", len(parts), ref, err)
	}
}

// BenchmarkMT is both dialogues of a delivery, at both ends, down to SCCP.
func BenchmarkMT(b *testing.B) {
	n := newNetwork(b)
	parts, _ := network.Content{Text: "hello"}.Split(new(uint16))
	octets, _ := (&tpdu.Deliver{OA: n.to, UserData: parts[0]}).Append(nil)
	m := &network.MTData{SC: number(0), MSISDN: number(102), TPDU: octets}
	reply := network.ReplyFunc(func(r *network.Report) {
		if r.Cause != 0 {
			b.Fatal(r.Cause)
		}
	})
	b.ReportAllocs()
	for b.Loop() {
		n.Do(func() { n.gmsc.ForwardMT(m, reply) })
	}
}

func BenchmarkHandsetToHandset(b *testing.B) {
	n := newNetwork(b)
	b.ReportAllocs()
	for b.Loop() {
		n.Do(func() { _, _ = n.a.Send(n.to, network.Content{Text: "hello"}, nil) })
	}
	if stored := n.b.Status().Stored; stored != b.N {
		b.Errorf("%d of %d arrived", stored, b.N)
	}
}
