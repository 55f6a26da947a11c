package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
)

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(labtest.Path(t, path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestComposeAgreesWithItsLab(t *testing.T) {
	t.Parallel()
	var compose struct {
		Services map[string]struct {
			Command, Volumes, Ports []string
			Environment             map[string]string
		}
	}
	if err := yaml.Unmarshal(read(t, "compose.yaml"), &compose); err != nil {
		t.Fatal(err)
	}
	cfg, err := lab.Load(labtest.Path(t, "examples/compose/lab.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	for name, e := range cfg.Elements {
		s := compose.Services[name]
		if len(s.Command) != 3 || s.Command[0] != e.Role.Binary() || s.Volumes[0] != "./examples/compose/lab.yaml:"+s.Command[2]+":ro" {
			t.Errorf("service %s: %+v", name, s)
		}
		if !strings.HasPrefix(s.Environment["SMSLAB_TOKEN"], "${SMSLAB_TOKEN:?") {
			t.Errorf("service %s gets no token", name)
		}
		if _, port, _ := strings.Cut(e.SMPP, name+":"); e.Role == lab.SMSC && strings.Join(s.Ports, " ") != "127.0.0.1:2775:"+port {
			t.Errorf("SMPP at %s is published as %v", e.SMPP, s.Ports)
		}
		if !strings.HasPrefix(e.Control, name+":") || e.Role.Signalling() && !strings.HasPrefix(e.Listen, name+":") {
			t.Errorf("%s is not on its service's host: %+v", name, e)
		}
	}
}

func TestTheExampleWorkflowsCommandPasses(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	labtest.Smslab(t, "init", filepath.Join(dir, "sms-tests")).Expect(0)
	line := regexp.MustCompile(`run: smslab (.*)`).FindSubmatch(read(t, "examples/ci/smslab.yml"))[1]
	if !strings.Contains(labtest.DocExamples(t, "guides/ci.md", "console")[0], "$ smslab "+string(line)+"\n") {
		t.Error("docs/guides/ci.md shows another command than the workflow has")
	}
	cmd := exec.Command(labtest.Binary(t, "smslab"), strings.Fields(string(line))...)
	cmd.Dir = dir
	labtest.Start(t, cmd).Expect(0, "1 passed")
	if reports, _ := os.ReadDir(filepath.Join(dir, "reports")); len(reports) < 2 {
		t.Errorf("reports: %v", reports)
	}
}
