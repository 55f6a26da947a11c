// Package kills sends SIGKILL to the elements of a lab under traffic, and checks that nothing
// acknowledged is lost. It kills only processes that it has started.
package kills

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/sigtran/transport"
)

const (
	// Outage is how long a killed element stays down.
	Outage = 300 * time.Millisecond
	// patience bounds each wait. It outlasts a lost dialogue and the retry after it.
	patience = 2 * time.Minute
	// maxDelay spreads the kills over the steps that follow a submission.
	maxDelay = 3 * time.Millisecond
)

// Elements are killed in turn.
var Elements = []string{"hlr", "vmsc", "gmsc", "iwmsc", "smsc"}

// Config describes the run of one lab.
type Config struct {
	Smslab    string // the program
	Dir       string // an empty folder, for the lab file and the stores
	Transport transport.Kind
	Kills     int
	Seed      uint64
	// FreeAddress returns a loopback address that nobody takes while its element is down.
	FreeAddress func() (string, error)
}

// Count is how messages or receipts of one kind fared.
type Count struct {
	Owed       int // acknowledged messages, or the receipts promised with them
	Lost       int
	Duplicates int // copies after the first
}

// Add adds other to c.
func (c *Count) Add(other Count) {
	c.Owed += other.Owed
	c.Lost += other.Lost
	c.Duplicates += other.Duplicates
}

// Recovery is what followed one kill.
type Recovery struct {
	Element  string
	Start    time.Duration // from running the program until it says that it has started
	Delivery time.Duration // from then until a message submitted at once has its receipt
}

// Result is the outcome of a run.
type Result struct {
	SMPP, Receipts    Count
	MO, StatusReports Count
	Losses            []string // one line for each
	Recoveries        []Recovery
}

// Run starts a lab, kills its elements, lets it finish its work, and counts.
func Run(ctx context.Context, cfg Config) (Result, error) {
	l, err := newLab(cfg)
	if err != nil {
		return Result{}, err
	}
	defer l.close()
	for _, name := range Elements {
		err := l.start(ctx, name)
		if err != nil {
			return Result{}, err
		}
	}
	t := &traffic{lab: l, application: newApplication(l.smpp)}
	defer t.application.close()
	var result Result
	random := rand.New(rand.NewPCG(cfg.Seed, 0))
	for i := range cfg.Kills {
		victim := Elements[i%len(Elements)]
		recovery, err := t.round(ctx, victim, random)
		if err != nil {
			return result, fmt.Errorf("kill %d, of %s: %w", i+1, victim, err)
		}
		result.Recoveries = append(result.Recoveries, recovery)
	}
	err = t.drain(ctx)
	if err != nil {
		return result, err
	}
	err = t.count(ctx, &result)
	return result, err
}

// round kills victim at a random point of a burst, starts it again, and times a new message.
func (t *traffic) round(ctx context.Context, victim string, random *rand.Rand) (Recovery, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	recovery := Recovery{Element: victim}
	err := t.lab.fleet.AwaitLinks(ctx)
	if err != nil {
		return recovery, err
	}
	begun, wait := t.burst(ctx)
	for range 1 + random.IntN(burstSize) {
		<-begun
	}
	time.Sleep(time.Duration(random.Int64N(int64(maxDelay))))
	err = t.lab.kill(victim)
	wait()
	if err != nil {
		return recovery, err
	}
	err = control.Sleep(ctx, Outage)
	if err != nil {
		return recovery, err
	}
	began := time.Now()
	err = t.lab.start(ctx, victim)
	if err != nil {
		return recovery, err
	}
	back := time.Now()
	err = t.probe(ctx)
	recovery.Start, recovery.Delivery = back.Sub(began), time.Since(back)
	return recovery, err
}
