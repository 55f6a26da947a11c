package m3ua

import (
	"context"
	"errors"
	"slices"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/transport"
)

// returning has n hold traffic for lost links, and lists the data of what comes back.
func (n *node) returning() *[]byte {
	returned := new([]byte)
	n.SetUndelivered(func(t *mtp3.Transfer) { *returned = append(*returned, t.Data...) })
	return returned
}

func (p *peer) activateAndExpect(data ...byte) {
	p.t.Helper()
	p.expect(ASPUP)
	p.say(Message{Type: ASPUPAck}, Message{Type: ASPACAck})
	var got []byte
	for _, m := range p.expect(append([]MessageType{ASPAC}, slices.Repeat([]MessageType{DATA}, len(data))...)...) {
		got = append(got, m.ProtocolData.Data...)
	}
	if !slices.Equal(got, data) {
		p.t.Errorf("the peer got data %v, want %v", got, data)
	}
}

// forgetful is a peer that never took the DATA 1.
type forgetful struct{ *peer }

func (forgetful) Retrieve() *transport.Batch {
	b := new(transport.Batch)
	for _, m := range []Message{{Type: BEAT}, {Type: DATA, ProtocolData: mtp3.Transfer{DPC: 2, Data: []byte{1}}}} {
		octets, _ := m.Append(nil)
		b.Add(0, octets)
	}
	return b
}

func TestTrafficOutlastsAQuickRestart(t *testing.T) {
	withNode(t, Config{}, func(t *testing.T, n *node) {
		returned := n.returning()
		n.dial = func(context.Context, transport.Kind, string, string) (transport.Conn, error) {
			select {
			case p := <-n.listening:
				return forgetful{p}, nil
			default:
				return nil, syscall.ECONNREFUSED
			}
		}
		n.activeLink(toTwo).hangUp()
		pass(300 * time.Millisecond)
		n.mustSend(mtp3.Transfer{DPC: 2, Data: []byte{2}})
		restarted := newPeer(t)
		n.listening <- restarted
		pass(lastRetry)
		restarted.activateAndExpect(1, 2)
		pass(2 * n.cfg.Recovery)
		if len(*returned) > 0 {
			t.Errorf("%v came back", *returned)
		}
	})
}

func TestHeldTrafficComesBack(t *testing.T) {
	for name, giveUp := range map[string]func(*node){
		"in the end": func(n *node) { pass(2 * n.cfg.Recovery) },
		"at a cut":   func(n *node) { n.loop.Do(func() { _ = n.SetCut(n.links[0].name, true) }) },
	} {
		withNode(t, Config{queueLimit: 2 * heldOverhead}, func(t *testing.T, n *node) {
			returned := n.returning()
			n.activeLink(toTwo).hangUp()
			n.mustSend(mtp3.Transfer{DPC: 2, Data: []byte{1}})
			n.mustSend(mtp3.Transfer{DPC: 2, Data: []byte{2}})
			full := n.send(mtp3.Transfer{DPC: 2, Data: []byte{3}})
			giveUp(n)
			synctest.Wait()
			late := n.send(mtp3.Transfer{DPC: 2})
			if !slices.Equal(*returned, []byte{1, 2}) || !errors.Is(full, ErrQueueFull) || !errors.Is(late, ErrNoRoute) {
				t.Errorf("%s: %v came back; errors %v and %v", name, *returned, full, late)
			}
		})
	}
}

func TestALinkMayHoldTrafficFromTheStart(t *testing.T) {
	withNode(t, Config{}, func(t *testing.T, n *node) {
		n.returning()
		p := newPeer(t)
		n.listening <- p
		err := n.Connect(LinkConfig{Remote: "remote:1", PointCodes: toTwo.PointCodes, HoldAtStart: true})
		if err != nil {
			t.Fatal(err)
		}
		n.mustSend(mtp3.Transfer{DPC: 2, Data: []byte{1}})
		p.activateAndExpect(1)
	})
}
