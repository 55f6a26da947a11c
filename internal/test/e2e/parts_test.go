package e2e

import (
	"bytes"
	"context"
	"errors"
	"net/http"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

func TestAHandsetsMemoryOverTheControlAPI(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	cfg, err := lab.Load(labtest.File(t, "lab.yaml", `transport: tcp
elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}
subscribers: {b: {sgsn: sgsn, memory: 1}}
`))
	must(err)
	running, err := launch.Start(context.WithoutCancel(ctx), cfg, launch.Options{Mode: launch.InProc})
	must(err)
	defer func() { _ = running.Stop() }()
	f := running.Fleet

	seen, err := f.Arrivals(ctx, "b", control.FromNow, 0)
	must(err)
	hi := testenv.Hex(t, "01 2a 0c91447700091020 00 00 02 e834")
	if s, err := f.Submit(ctx, "a", control.RawSubmission{TPDU: hi}); err != nil || s.State != control.Accepted || s.MR != 42 {
		t.Fatalf("got %+v, %v", s, err)
	}
	seen, err = f.Arrivals(ctx, "b", seen.Last, time.Minute)
	must(errors.Join(err, f.MarkPart(ctx, "b", 1, mobile.Read)))
	stored, err := f.Storage(ctx, "b")
	must(err)
	if len(seen.Arrivals) != 1 || len(stored.Parts) != 1 || stored.Parts[0].Status != mobile.Read || !bytes.Equal(stored.Parts[0].TPDU, seen.Arrivals[0].TPDU) {
		t.Fatalf("announced %+v, stored %+v", seen, stored)
	}
	_, full := f.WritePart(ctx, "b", control.Part{Status: mobile.Unsent, TPDU: hi})
	for code, err := range map[int]error{http.StatusInsufficientStorage: full, http.StatusNotFound: f.DeletePart(ctx, "b", 2)} {
		if p, ok := errors.AsType[*control.Problem](err); !ok || p.Code != code {
			t.Errorf("got %v, want code %d", err, code)
		}
	}

	// Both paths now have a message 1.
	sgsn, err := f.Element("sgsn")
	must(err)
	must(sgsn.Call(ctx, http.MethodPost, "/v1/handsets/b/parts", stored.Parts[0], nil))
	h, err := f.Handset(ctx, "b")
	must(err)
	must(f.Delete(ctx, control.Place{Subscriber: "b", At: h.Inbox[1].At}, h.Inbox[1].ID))
	if left, err := control.Get[control.Storage](ctx, sgsn, "/v1/handsets/b/parts"); err != nil || left.Used != 0 {
		t.Errorf("the SGSN's side holds %+v, %v", left, err)
	}
	if h, err = f.Handset(ctx, "b"); err != nil || len(h.Inbox) != 1 || h.Inbox[0].Text != "hi" {
		t.Errorf("got %+v, %v", h.Inbox, err)
	}
}
