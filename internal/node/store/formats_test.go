package store_test

import (
	"compress/gzip"
	"context"
	"flag"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/node/store"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
)

var record = flag.Bool("record", false, "add the stores of a new format to testdata")

func check(t *testing.T, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

func withLab(t *testing.T, data string, f func(context.Context, *control.Fleet)) {
	cfg, err := lab.Load("testdata/lab.yaml")
	check(t, err)
	running, err := launch.Start(t.Context(), cfg, launch.Options{Mode: launch.InProc, Data: data})
	check(t, err)
	defer func() { check(t, running.Stop()) }()
	f(t.Context(), running.Fleet)
}

// leaveState plays testdata/state.yaml, and removes a subscriber.
func leaveState(t *testing.T) (data string) {
	data = t.TempDir()
	withLab(t, data, func(ctx context.Context, fleet *control.Fleet) {
		text, err := os.ReadFile("testdata/state.yaml")
		check(t, err)
		all, err := scenario.Parse("state.yaml", text, fleet.Lab())
		check(t, err)
		if result, _ := scenario.Run(ctx, all[0], fleet); result.Status != report.Passed {
			t.Fatalf("%+v", result.Failure)
		}
		check(t, fleet.CallSubscription(ctx, http.MethodDelete, "e", nil, nil))
	})
	return data
}

// tables is every table of every role. The samples must have records in each, and no other table.
var tables = []string{
	"balances", "broadcasts", "counters", "handsets", "hlr.alerts", "hlr.subscribers", "messages", "node", "orders", "parts", "reports", "senders", "sent",
}

func wantTables(t *testing.T, data string) {
	var found []string
	files, _ := filepath.Glob(filepath.Join(data, "*.db"))
	for _, file := range files {
		db, err := bolt.Open(file, 0, &bolt.Options{ReadOnly: true})
		check(t, err)
		check(t, db.View(func(tx *bolt.Tx) error {
			all := tx.Bucket([]byte("tables"))
			return all.ForEachBucket(func(name []byte) error {
				if key, _ := all.Bucket(name).Cursor().First(); key != nil {
					found = append(found, string(name))
				}
				return nil
			})
		}), db.Close())
	}
	if slices.Sort(found); !slices.Equal(slices.Compact(found), tables) {
		t.Errorf("the stores have records in %v, want %v", found, tables)
	}
}

// wantState must hold years after the stores were written, when their messages have expired.
func wantState(t *testing.T, data string) {
	wantTables(t, data)
	withLab(t, data, func(ctx context.Context, fleet *control.Fleet) {
		wantHandsets(t, fleet)
		wantSubscriptions(t, fleet)
		queue, err := fleet.Queue(ctx, "")
		check(t, err)
		for _, text := range []string{"Grüße, b", "Scheduled"} {
			if !slices.ContainsFunc(append(queue.Waiting, queue.Ended...), func(m control.Stored) bool { return m.Text == text }) {
				t.Errorf("no %q at the centre, which has %+v", text, queue)
			}
		}
		if s, err := fleet.BroadcastState(ctx, ""); err != nil || len(s.Messages) != 1 || s.Messages[0].Text != "Fog" {
			t.Errorf("the CBC has %+v, %v", s.Messages, err)
		}
		// The VLR kept its CSI, and the gsmSCF what two messages had left.
		_, err = fleet.Send(ctx, control.Message{From: "a", To: "c", Text: "Charged"})
		check(t, err, fleet.Settle(ctx))
		scf, err := fleet.Element("scf")
		check(t, err)
		account, err := control.Get[struct{ Balance uint32 }](ctx, scf, "/v1/balances/a")
		if err != nil || account.Balance != 3 {
			t.Errorf("a has %+v, %v", account, err)
		}
		check(t, fleet.Reset(ctx, fleet.Lab()))
	})
}

func wantHandsets(t *testing.T, fleet *control.Fleet) {
	a, errA := fleet.Handset(t.Context(), "a")
	b, errB := fleet.Handset(t.Context(), "b")
	c, errC := fleet.Handset(t.Context(), "c")
	check(t, errA, errB, errC)
	if len(a.Sent) != 2 || len(a.Reports) != 1 || b.Attached {
		t.Errorf("a is %+v, b is %+v", a, b)
	}
	if len(c.Inbox) < 2 || c.Inbox[0].Text != "Grüße, c" || len(c.Displayed) != 1 || c.Displayed[0].Text != "Flash" || c.Memory == nil || *c.Memory != 5 {
		t.Errorf("c is %+v", c)
	}
}

func wantSubscriptions(t *testing.T, fleet *control.Fleet) {
	a, errA := fleet.Subscription(t.Context(), "a")
	b, errB := fleet.Subscription(t.Context(), "b")
	check(t, errA, errB)
	if a.CAMEL == nil || a.CAMEL.MO == nil || a.CAMEL.MO.ServiceKey != 7 || !b.MNRF || len(b.WaitingSCs) != 1 {
		t.Errorf("a is %+v, b is %+v", a, b)
	}
	if e, err := fleet.Subscription(t.Context(), "e"); err == nil {
		t.Errorf("e is back: %+v", e)
	}
}

func TestALabKeepsItsStateUntilItIsReset(t *testing.T) {
	data := leaveState(t)
	wantState(t, data)
	withLab(t, data, func(ctx context.Context, fleet *control.Fleet) {
		c, errC := fleet.Handset(ctx, "c")
		home, errHome := fleet.Subscription(ctx, "b")
		queue, errQueue := fleet.Queue(ctx, "")
		if check(t, errC, errHome, errQueue); len(c.Inbox)+len(home.WaitingSCs)+len(queue.Waiting)+len(queue.Ended) > 0 {
			t.Errorf("after a reset: %+v, %+v, %+v", c, home, queue)
		}
	})
}

func folderOf(format int) string { return filepath.Join("testdata", fmt.Sprint("format", format)) }

func TestEveryFormatStillOpens(t *testing.T) {
	if *record {
		check(t, os.Mkdir(folderOf(store.Format), 0o755)) // what is recorded stays
		files, _ := filepath.Glob(filepath.Join(leaveState(t), "*.db"))
		for _, file := range files {
			content, errRead := os.ReadFile(file)
			out, err := os.Create(filepath.Join(folderOf(store.Format), filepath.Base(file)+".gz"))
			check(t, errRead, err)
			packer := gzip.NewWriter(out)
			_, err = packer.Write(content)
			check(t, err, packer.Close(), out.Close())
		}
	}
	for format := 1; format <= store.Format; format++ {
		data := t.TempDir()
		files, _ := filepath.Glob(filepath.Join(folderOf(format), "*.gz"))
		if len(files) == 0 {
			t.Fatalf("no stores of format %d: run this test with -record", format)
		}
		for _, file := range files {
			in, err := os.Open(file)
			check(t, err)
			unpacker, err := gzip.NewReader(in)
			check(t, err)
			content, err := io.ReadAll(unpacker)
			check(t, err, in.Close(), os.WriteFile(filepath.Join(data, strings.TrimSuffix(filepath.Base(file), ".gz")), content, 0o600))
		}
		wantState(t, data)
	}
}
