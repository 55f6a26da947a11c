package node_test

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestAnExternalGatewayGetsOnlyATokenThatTheUserGave(t *testing.T) {
	for given, want := range map[string]string{"": "", "secret": "Bearer secret"} {
		t.Setenv(guard.TokenVariable, given)
		seen := make(chan string, 1)
		gateway := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
			select {
			case seen <- r.Header.Get("Authorization"):
			default:
			}
		}))
		cfg, err := lab.Load(labtest.File(t, "lab.yaml", fmt.Sprintf(`elements:
  smsc: {control: ":0", smpp: ":0"}
  gmsc: {external: true, relay: %[1]q}
  iwmsc: {external: true, relay: %[1]q}
`, gateway.Listener.Addr())))
		check(t, err)
		n, err := node.Listen(cfg, "smsc", node.Options{Log: slog.New(slog.DiscardHandler), Token: "secret"})
		check(t, err)
		check(t, n.Connect(cfg))
		if got := <-seen; got != want {
			t.Errorf("with %q given, the gateway got %q", given, got)
		}
		n.Close()
		gateway.Close()
	}
}
