//go:build interop

package browsertest

import (
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"testing"
)

// The pages' tests rely on seeing what a page does wrong.
func TestInteropAPagesRequestsAndProblemsAreSeen(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Security-Policy", "style-src 'none'")
		_, _ = io.WriteString(w, `<html><input style="color: red"><button onclick="fetch('/more').then(() => document.title = 'done'); missing()">Go</button>`)
	}))
	defer server.Close()
	p := Open(t, server.URL)
	p.Type("input", "a")
	p.Keys("b" + Tab + Enter)
	p.Await("document.title == 'done'")
	p.Screenshot(filepath.Join(t.TempDir(), "page.png"), 400, true)
	if got := p.Eval("[document.querySelector('input').value, innerWidth, matchMedia('(prefers-color-scheme: dark)').matches]"); got != "ab,400,true" {
		t.Errorf("the page has %s", got)
	}
	if !slices.Contains(p.Requests(), server.URL+"/more") {
		t.Errorf("requests: %q", p.Requests())
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.problems) != 2 {
		t.Errorf("want a refused style and an exception, got %q", p.problems)
	}
	p.problems = nil
}
