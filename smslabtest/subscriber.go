package smslabtest

import (
	"cmp"
	"context"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/mobile"
)

// Subscriber is a subscriber's numbers, as digits.
type Subscriber struct {
	MSISDN string // international, with no +
	IMSI   string

	_ struct{} // more fields may come
}

// Subscriber looks a subscriber up by name, such as "a", or by number or IMSI.
func (l *Lab) Subscriber(t testing.TB, name string) Subscriber {
	t.Helper()
	if _, s := l.config.FindSubscriber(name); s != nil {
		return Subscriber{MSISDN: s.MSISDN.String(), IMSI: s.IMSI.String()}
	}
	var found Subscriber
	l.act(t, func(ctx context.Context, fleet *control.Fleet) (err error) {
		_, msisdn, imsi, err := fleet.Identify(ctx, name)
		found = Subscriber{MSISDN: msisdn.String(), IMSI: imsi.String()}
		return err
	})
	return found
}

// SubscriberState is what can be set of a subscriber, and how full their handset is.
type SubscriberState struct {
	Attached bool
	Barred   []string // of "mo" and "mt"
	Radio    string   // such as "normal" or "no-coverage"
	Memory   int      // the limit in stored parts, or NoLimit
	Stored   int      // parts

	_ struct{} // more fields may come
}

// NoLimit is the memory of a handset that is never full.
const NoLimit = mobile.NoLimit

// SubscriberState reads how a subscriber is now.
func (l *Lab) SubscriberState(t testing.TB, name string) SubscriberState {
	t.Helper()
	var s control.Subscriber
	l.act(t, func(ctx context.Context, fleet *control.Fleet) (err error) {
		s, err = fleet.Subscriber(ctx, name)
		return err
	})
	state := SubscriberState{Attached: s.Attached, Radio: s.Radio.String(), Memory: *cmp.Or(s.Memory, new(NoLimit)), Stored: s.Stored}
	for _, d := range s.Barred {
		state.Barred = append(state.Barred, string(d))
	}
	return state
}

// A Setting changes a subscription or its handset.
type Setting struct {
	apply func(*control.NewSubscriber) error
}

// IMSI gives a new subscriber this IMSI, in place of one that the HLR chooses.
func IMSI(imsi string) Setting {
	return Setting{func(n *control.NewSubscriber) error { return n.IMSI.UnmarshalText([]byte(imsi)) }}
}

// Attached switches the handset on or off.
func Attached(on bool) Setting {
	return Setting{func(n *control.NewSubscriber) error {
		n.Attached = &on
		return nil
	}}
}

// Barred bars "mo", "mt" or both. With neither it lifts the bars.
func Barred(directions ...string) Setting {
	return Setting{func(n *control.NewSubscriber) (err error) {
		n.Barred, err = lab.ParseDirections(strings.Join(directions, ","))
		return err
	}}
}

// Memory limits how many parts the handset stores. [NoLimit] lifts the limit.
func Memory(parts int) Setting {
	return Setting{func(n *control.NewSubscriber) error {
		n.Memory = &parts
		return nil
	}}
}

// Radio sets how the handset answers paging, such as "no-coverage".
func Radio(condition string) Setting {
	return Setting{func(n *control.NewSubscriber) error {
		n.Radio = new(mobile.Radio)
		return n.Radio.UnmarshalText([]byte(condition))
	}}
}

func applySettings(t testing.TB, number string, settings []Setting) control.NewSubscriber {
	t.Helper()
	n := control.NewSubscriber{MSISDN: number}
	for _, s := range settings {
		must(t, s.apply(&n))
	}
	return n
}

// AddSubscriber adds a subscriber with an international number. Their handset is attached and empty.
// They last until [Lab.Reset].
func (l *Lab) AddSubscriber(t testing.TB, number string, settings ...Setting) Subscriber {
	t.Helper()
	n := applySettings(t, number, settings)
	var s control.Subscriber
	l.act(t, func(ctx context.Context, fleet *control.Fleet) (err error) {
		s, err = fleet.AddSubscriber(ctx, n)
		return err
	})
	return Subscriber{MSISDN: strings.TrimPrefix(s.MSISDN, "+"), IMSI: s.IMSI}
}

// SetSubscriber changes a subscriber, who is given by name or number.
func (l *Lab) SetSubscriber(t testing.TB, name string, settings ...Setting) {
	t.Helper()
	n := applySettings(t, name, settings)
	if !n.IMSI.IsZero() {
		t.Fatal("smslab: an IMSI cannot change: remove the subscriber, and add them with the new one")
	}
	l.act(t, func(ctx context.Context, fleet *control.Fleet) error {
		_, err := fleet.SetSubscriber(ctx, name, n.SubscriberChange)
		return err
	})
}

// RemoveSubscriber removes a subscription and its handset.
func (l *Lab) RemoveSubscriber(t testing.TB, name string) {
	t.Helper()
	l.act(t, func(ctx context.Context, fleet *control.Fleet) error { return fleet.RemoveSubscriber(ctx, name) })
}

// act has a fleet of its own, so that it need not wait for another goroutine's steps.
func (l *Lab) act(t testing.TB, do func(context.Context, *control.Fleet) error) {
	t.Helper()
	fleet := l.forks.Fork()
	defer fleet.Close()
	ctx, cancel := context.WithTimeout(context.Background(), l.timeout+time.Minute)
	defer cancel()
	must(t, do(ctx, fleet))
}
