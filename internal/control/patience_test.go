package control

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

func TestPatienceEndsARequestToAnElementThatHangs(t *testing.T) {
	t.Parallel()
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }))
	defer server.Close()
	c := NewClient("hlr", server.Listener.Addr().String(), nil)
	c.patience = time.Millisecond
	_, err := c.Status(t.Context())
	if !errors.As(err, new(SilenceError)) || !strings.HasPrefix(err.Error(), "hlr does not answer") {
		t.Error(err)
	}
}
