package node_test

import (
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/test/labtest"
)

// silentLab leaves the request of each route in waitingRoutes without an answer.
const silentLab = `transport: tcp
elements:
  cbc: {role: cbc, cbsp: ":0"}
  bsc: {role: bsc}
faults:
  - {element: hlr, silence: true}
  - {element: iwmsc, silence: true}
  - {element: bsc, silence: true}
`

type routeAnswer struct {
	Code                  int
	Outcome, State, Error string
}

var waitingRoutes = []struct {
	element, path, body string
	want                routeAnswer
}{
	{"gmsc", "/v1/invoke", `{"to": "hlr", "operation": "sendRoutingInfoForSM", "subscriber": "b", "wait": true}`, routeAnswer{Code: 200, Outcome: "failure"}},
	{"gmsc", "/v1/deliveries", `{"from": "Bank", "to": "b", "text": "Hi"}`, routeAnswer{Code: 200, State: "failed"}},
	{"vmsc", "/v1/handsets/a/submit", `{"tpdu": "01000c91447700091020000002c834"}`, routeAnswer{Code: 200, State: "failed"}},
	{"cbc", "/v1/broadcasts", `{"id": 4370, "text": "Hi"}`, routeAnswer{Code: 400}},
}

func startSilentLab(t *testing.T) *rig {
	cfg, err := lab.Load(labtest.File(t, "lab.yaml", silentLab))
	check(t, err)
	cfg.UseFreePorts()
	return startRig(t, cfg)
}

// begin posts a request, and returns when the element has sent something on its behalf.
func (r *rig) begin(t *testing.T, element, path, body string) <-chan routeAnswer {
	check(t, r.fleet.Settle(t.Context()))
	recorder := r.nodes[element].Recorder()
	before := recorder.Last()
	req, err := http.NewRequestWithContext(t.Context(), http.MethodPost, "http://"+r.cfg.Elements[element].Control+path, strings.NewReader(body))
	check(t, err)
	req.Close = true
	answered := make(chan routeAnswer, 1)
	go func() { answered <- answerTo(req) }()
	recorder.Wait(t.Context(), before)
	return answered
}

func answerTo(req *http.Request) (a routeAnswer) {
	res, err := http.DefaultClient.Do(req)
	if err != nil {
		return routeAnswer{Error: err.Error()}
	}
	defer res.Body.Close()
	body, err := io.ReadAll(res.Body)
	if err == nil {
		err = json.Unmarshal(body, &a)
	}
	if err != nil {
		return routeAnswer{Error: err.Error()}
	}
	a.Code = res.StatusCode
	return a
}

// expectWaitsEnded has all the routes wait, and then interrupts their elements.
func (r *rig) expectWaitsEnded(t *testing.T, interrupt func(element string), reason error) {
	var answers []<-chan routeAnswer
	for _, route := range waitingRoutes {
		answers = append(answers, r.begin(t, route.element, route.path, route.body))
	}
	for i, route := range waitingRoutes {
		interrupt(route.element)
		route.want.Error = reason.Error()
		got := <-answers[i]
		if got != route.want {
			t.Errorf("%s: got %+v, want %+v", route.path, got, route.want)
		}
	}
}

func TestAResetEndsARouteThatWaits(t *testing.T) {
	r := startSilentLab(t)
	r.expectWaitsEnded(t, func(element string) { r.call(t, element, "POST", "/v1/reset", "") }, node.ErrReset)
}

func TestCloseAnswersARouteThatWaits(t *testing.T) {
	r := startSilentLab(t)
	r.expectWaitsEnded(t, r.close, node.ErrStopped)
}
