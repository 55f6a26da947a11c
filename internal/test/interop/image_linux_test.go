//go:build interop

package interop

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// No engine and no registry are needed: the base image is busybox, and this machine's Go
// and its caches are lent to the build.
func TestInteropTheImageBuildsAndRunsTheSuite(t *testing.T) {
	t.Parallel()
	testenv.Root(t)
	program, storage := testenv.Program(t, "buildah"), t.TempDir()
	buildah := func(args ...string) string {
		t.Helper()
		cmd := exec.Command(program, append([]string{"--root", storage + "/root", "--runroot", storage + "/run"}, args...)...)
		cmd.Env = append(os.Environ(), "BUILDAH_ISOLATION=chroot", "STORAGE_DRIVER=vfs")
		return strings.TrimSpace(labtest.Start(t, cmd).Expect(0))
	}
	dirs := strings.Fields(labtest.Start(t, exec.Command("go", "env", "GOROOT", "GOMODCACHE", "GOCACHE")).Expect(0))
	base := labtest.File(t, "Dockerfile", fmt.Sprintf(`FROM scratch
COPY busybox /bin/busybox
RUN ["/bin/busybox", "sh", "-c", "/bin/busybox --install -s /bin && /bin/busybox mkdir /tmp"]
ENV PATH=%s/bin:/bin GOMODCACHE=%s GOCACHE=%s GOPROXY=off
`, dirs[0], dirs[1], dirs[2]))
	labtest.Start(t, exec.Command("cp", testenv.Program(t, "busybox"), filepath.Dir(base))).Expect(0)
	buildah("build", "--pull-never", "-t", "localhost/go", filepath.Dir(base))
	buildah("build", "--pull-never", "-t", "localhost/smslab", "--build-arg", "GO_IMAGE=localhost/go",
		"-v", dirs[0]+":"+dirs[0]+":ro", "-v", dirs[1]+":"+dirs[1], "-v", dirs[2]+":"+dirs[2], labtest.Path(t))

	config := strings.Fields(buildah("inspect", "--type", "image", "--format", `{{.OCIv1.Config.User}}{{range .OCIv1.Config.Cmd}} {{.}}{{end}}`, "localhost/smslab"))
	if config[0] != "65532:65532" {
		t.Errorf("the image runs as %s", config[0])
	}
	inside := []string{"run", buildah("from", "--pull-never", "localhost/smslab"), "--"}
	expectPasses(t, buildah(slices.Concat(inside, config[1:], []string{"--tag", "mo"})...)) // other tests play all of it
	commands, _ := os.ReadDir(labtest.Path(t, "cmd"))
	for _, command := range commands {
		if out := buildah(append(inside, command.Name(), "--version")...); !strings.HasPrefix(out, command.Name()+" version") {
			t.Errorf("%s --version: %s", command.Name(), out)
		}
	}
}
