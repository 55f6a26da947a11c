package node_test

import (
	"log/slog"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
)

func TestARoleThatIsNotRegisteredDoesNotStart(t *testing.T) {
	cfg := lab.Default()
	cfg.UseFreePorts()
	cfg.Elements["eir"] = &lab.Element{Role: "eir"}
	_, err := node.Listen(cfg, "eir", node.Options{Log: slog.New(slog.DiscardHandler)})
	if err == nil || !strings.Contains(err.Error(), `the role "eir", which this program cannot run`) {
		t.Errorf("got %v", err)
	}
}
