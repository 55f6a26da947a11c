//go:build interop

package interop

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/guide"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// newReader has a fresh clone, and smslab installed. With no network, packages come from this machine's caches.
func newReader(t *testing.T) *guide.Reader {
	t.Helper()
	reader := guide.NewReader(t)
	reader.Dir = filepath.Join(reader.Dir, "smslab")
	err := os.Rename(clone(t), reader.Dir)
	if err != nil {
		t.Fatal(err)
	}
	modules := strings.TrimSpace(runIn(t, reader.Dir, nil, 0, []string{"go", "env", "GOMODCACHE"}))
	reader.Env = []string{
		"PATH=" + filepath.Dir(labtest.Binary(t, "smslab")) + ":" + os.Getenv("PATH"),
		"GOPROXY=file://" + modules + "/cache/download", "GOSUMDB=off", "npm_config_offline=true", "npm_config_audit=false",
	}
	return reader
}

func TestInteropTheApplicationGuide(t *testing.T) {
	t.Parallel()
	testenv.NodeWith(t, "smpp")
	newReader(t).Follow(labtest.Path(t, "docs", "guides/application.md"))
}
