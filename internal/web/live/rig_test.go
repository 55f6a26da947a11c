package live

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/test/labtest"
)

// rig is a lab in this process, with its page.
type rig struct {
	t     *testing.T
	ctx   context.Context
	url   string
	fleet *control.Fleet // the test's own
	lab   *launch.Lab
	next  uint64
}

func newRig(t *testing.T, labFile string) *rig {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(cancel)
	cfg, err := lab.Load(labtest.File(t, "lab.yaml", "transport: tcp\n"+labFile))
	if err != nil {
		t.Fatal(err)
	}
	running, err := launch.Start(ctx, cfg, launch.Options{Mode: launch.InProc})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = running.Stop() })
	server, err := guard.Listen("127.0.0.1:0", guard.Options{Browser: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	server.Serve(Handler(running.Fleet.Fork()))
	return &rig{t: t, ctx: ctx, url: "http://" + server.Addr().String(), fleet: running.Fleet, lab: running}
}

func (r *rig) check(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

// call sends "METHOD PATH BODY", and returns the answer, which must have this status.
func (r *rig) call(status int, request string) string {
	r.t.Helper()
	words := strings.SplitN(request+" ", " ", 3)
	req, err := http.NewRequestWithContext(r.ctx, words[0], r.url+words[1], strings.NewReader(strings.TrimSpace(words[2])))
	r.check(err)
	resp, err := http.DefaultClient.Do(req)
	r.check(err)
	defer resp.Body.Close()
	body, err := io.ReadAll(resp.Body)
	if r.check(err); resp.StatusCode != status {
		r.t.Fatalf("%s: %s %s, want %d", request, resp.Status, body, status)
	}
	return string(body)
}

// do acts, and waits for what follows.
func (r *rig) do(requests ...string) {
	r.t.Helper()
	for _, request := range requests {
		r.call(http.StatusOK, request)
		r.check(r.fleet.Settle(r.ctx))
	}
}

func get[T any](r *rig, path string) (v T) {
	r.t.Helper()
	r.check(json.Unmarshal([]byte(r.call(http.StatusOK, "GET "+path)), &v))
	return v
}

func (r *rig) state() state { return get[state](r, "/page/state") }

type seenArrow struct {
	From, To, Label string
	Subscribers     []string
}

// news returns the messages since the last call, of which there must be some.
func (r *rig) news() []seenArrow {
	r.t.Helper()
	get[news](r, "/page/ladder") // which looks at the lab now
	n := get[struct {
		Next     uint64
		Messages []seenArrow
	}](r, fmt.Sprint("/page/ladder?after=", r.next))
	r.next = n.Next
	return n.Messages
}
