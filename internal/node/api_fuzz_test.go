package node_test

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
)

// FuzzAPI gives a route of the tour any query and body. A reset is left out, since its lab
// could name files and addresses; the fuzz targets of lab and launch read those.
func FuzzAPI(f *testing.F) {
	type route struct{ element, method, path string }
	var routes []route
	for line := range strings.SplitSeq(tour, "\n") {
		words := append(strings.SplitN(line, " ", 5), "")
		_, path := expand(words[2])
		if path == "/v1/reset" || !strings.HasPrefix(path, "/v1/") {
			continue
		}
		if words[4] != "" {
			f.Add(uint8(len(routes)), "", words[4])
		} else if words[1] == http.MethodGet {
			f.Add(uint8(len(routes)), "limit=1&after=0&wait=0s&latest=1&match=(a)&since=1m", "")
		}
		routes = append(routes, route{words[0], words[1], path})
	}
	r := startEveryRole(f)
	client := &http.Client{Transport: new(http.Transport)}
	f.Cleanup(client.CloseIdleConnections)
	f.Fuzz(func(t *testing.T, choice uint8, query, body string) {
		to := routes[int(choice)%len(routes)]
		element, err := r.fleet.Element(to.element)
		check(t, err)
		defer func() { check(t, element.Call(t.Context(), http.MethodPost, "/v1/reset", nil, nil)) }()

		values, _ := url.ParseQuery(query)
		target := url.URL{Scheme: "http", Host: r.cfg.Elements[to.element].Control, Path: to.path, RawQuery: values.Encode()}
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		req, err := http.NewRequestWithContext(ctx, to.method, target.String(), strings.NewReader(body))
		check(t, err)
		var answer []byte
		res, err := client.Do(req)
		if err == nil {
			defer res.Body.Close()
			answer, err = io.ReadAll(res.Body)
		}
		if errors.Is(err, context.DeadlineExceeded) { // it may wait for news; the reset shows that the element works
			return
		}
		check(t, err)
		var problem control.Problem
		_ = json.Unmarshal(answer, &problem)
		switch code := res.StatusCode; {
		case code == http.StatusNoContent, code == http.StatusRequestHeaderFieldsTooLarge:
		case code == http.StatusOK && json.Valid(answer):
		case code >= http.StatusBadRequest && code != http.StatusInternalServerError && problem.Message != "":
		default:
			t.Errorf("%v: %d %s", to, code, answer)
		}
	})
}
