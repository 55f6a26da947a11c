//go:build interop

package interop

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"

	"github.com/smslab/smslab/internal/test/guide"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

func TestInteropTheTutorialAndTheGuides(t *testing.T) {
	t.Parallel()
	guides, _ := filepath.Glob(filepath.Join(labtest.Path(t, "docs", "guides"), "*.md"))
	if len(guides) == 0 {
		t.Fatal("docs/guides has no page")
	}
	for _, page := range append(guides, labtest.Path(t, "docs", "tutorial.md")) {
		name := filepath.Base(page)
		if name == "kubernetes.md" { // internal/test/kubernetes plays it
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			newReader(t, string(readFile(t, page))).Follow(page)
		})
	}
}

// newReader has smslab installed, and is in an empty folder or a fresh clone, as the page asks.
// With no network, packages come from this machine's caches.
func newReader(t *testing.T, page string) *guide.Reader {
	t.Helper()
	if strings.Contains(page, "npm install smpp") {
		testenv.NodeWith(t, "smpp")
	}
	reader := guide.NewReader(t)
	if strings.Contains(page, "Start in your clone") {
		reader.Dir = filepath.Join(reader.Dir, "smslab")
		err := os.Rename(clone(t), reader.Dir)
		if err != nil {
			t.Fatal(err)
		}
	}
	path := os.Getenv("PATH")
	for _, program := range append([]string{"smslab"}, standIns...) {
		path = filepath.Dir(labtest.Binary(t, program)) + ":" + path
	}
	reader.Env = append(offlineGo(t), "PATH="+path, "npm_config_offline=true", "npm_config_audit=false")
	reader.Translate = (&docker{t: t}).translate
	return reader
}

// docker checks the guides' docker commands against the project's files, and gives what would run
// in the container. TestInteropTheImageBuildsAndRunsTheSuite tests the image itself, and
// TestComposeAgreesWithItsLab the services.
type docker struct {
	t     *testing.T
	image string // the one that the reader has built
}

var (
	dockerBuild = regexp.MustCompile(`^docker build -t (\S+) \.$`)
	dockerRun   = regexp.MustCompile(`^docker run --rm -v "\$PWD:(\S+)" --user "\$\(id -u\)" (\S+) (.+)$`)
	composeExec = regexp.MustCompile(`^docker compose exec (\S+) (.+) --lab (\S+)$`)
)

func (d *docker) translate(command string) string {
	d.t.Helper()
	build := dockerBuild.FindStringSubmatch(command)
	run := dockerRun.FindStringSubmatch(command)
	exec := composeExec.FindStringSubmatch(command)
	switch {
	case build != nil:
		d.image = build[1]
		return "test -f Dockerfile"
	case run != nil:
		workdir, image, inside := run[1], run[2], run[3]
		if image != d.image {
			d.t.Errorf("%s: the image is named %q", command, d.image)
		}
		return "grep -x 'WORKDIR " + workdir + "' Dockerfile && " + inside
	case command == "docker compose up --build --wait":
		// The default lab has the same elements, on loopback. Like compose.yaml, this demands a token.
		return `env SMSLAB_TOKEN="${SMSLAB_TOKEN:?}" smslab up # keeps running`
	case exec != nil:
		service, inside, lab := exec[1], exec[2], exec[3]
		if !d.mounts(service, lab) {
			d.t.Errorf("%s: compose.yaml has no such service with that file", command)
		}
		return inside
	case strings.HasPrefix(command, "docker"):
		d.t.Fatalf("nothing checks %s", command)
	}
	return command
}

func (d *docker) mounts(service, file string) bool {
	d.t.Helper()
	var compose struct {
		Services map[string]struct{ Volumes []string }
	}
	err := yaml.Unmarshal(readFile(d.t, labtest.Path(d.t, "compose.yaml")), &compose)
	if err != nil {
		d.t.Fatal(err)
	}
	return slices.ContainsFunc(compose.Services[service].Volumes, func(volume string) bool { return strings.Contains(volume, ":"+file+":") })
}
