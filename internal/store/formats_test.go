package store_test

import (
	"compress/gzip"
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/store"
	"github.com/smslab/smslab/sigtran/transport"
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
	cfg := lab.Default()
	cfg.Transport = transport.TCP
	running, err := launch.Start(t.Context(), cfg, launch.Options{Mode: launch.InProc, Data: data})
	check(t, err)
	defer func() { check(t, running.Stop()) }()
	f(t.Context(), running.Fleet)
}

// leaveState has one message delivered to c, and one waiting for b.
func leaveState(t *testing.T) (data string) {
	data = t.TempDir()
	withLab(t, data, func(ctx context.Context, fleet *control.Fleet) {
		check(t, fleet.Advance(ctx, time.Minute), fleet.Detach(ctx, control.Place{Subscriber: "b"}))
		for _, to := range []string{"b", "c"} {
			_, err := fleet.Send(ctx, control.Message{From: "a", To: to, Text: "Grüße, " + to})
			check(t, err, fleet.Settle(ctx))
		}
	})
	return data
}

func wantState(t *testing.T, data string) {
	withLab(t, data, func(ctx context.Context, fleet *control.Fleet) {
		b, errB := fleet.Handset(ctx, "b")
		c, errC := fleet.Handset(ctx, "c")
		home, errHome := fleet.Subscription(ctx, "b")
		queue, errQueue := fleet.Queue(ctx, "")
		check(t, errB, errC, errHome, errQueue)
		if b.Attached || len(c.Inbox) != 1 || c.Inbox[0].Text != "Grüße, c" || !home.MNRF || len(home.WaitingSCs) != 1 {
			t.Errorf("b is %+v and %+v, c is %+v", b, home, c)
		}
		// In an old store it has expired by now.
		if !slices.ContainsFunc(append(queue.Waiting, queue.Ended...), func(m control.Stored) bool { return m.Text == "Grüße, b" }) {
			t.Errorf("the centre has %+v", queue)
		}
		check(t, fleet.Settle(ctx), fleet.Reset(ctx, fleet.Lab()))
	})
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
