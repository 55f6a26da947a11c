package control

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/control/guard"
)

func TestAMemoryLimitMayBeNone(t *testing.T) {
	t.Parallel()
	var m Memory
	r := httptest.NewRequestWithContext(t.Context(), http.MethodPut, "/", strings.NewReader(`{"limit": "none", "sim": true}`))
	err := guard.ReadJSON(nil, r, 100, &m)
	if err != nil || m != (Memory{SIM: true}) {
		t.Errorf("got %+v, %v", m, err)
	}
}
