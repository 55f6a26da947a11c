//go:build interop

package interop

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/links"
	"github.com/smslab/smslab/internal/test/testenv"
)

// clone copies the tracked files as they are in the working tree.
func clone(t *testing.T) string {
	t.Helper()
	root, dir := labtest.Path(t), t.TempDir()
	tracked := runIn(t, root, nil, 0, []string{testenv.Program(t, "git"), "ls-files", "-z"})
	for name := range strings.SplitSeq(strings.TrimSuffix(tracked, "\x00"), "\x00") {
		if info, err := os.Stat(filepath.Join(root, name)); err == nil {
			writeFile(t, filepath.Join(dir, name), readFile(t, filepath.Join(root, name)), info.Mode())
		}
	}
	return dir
}

// playsTheSuite runs what is installed in bin, with the source gone and nothing else on the path.
// Other tests play the whole suite on auto: sctp or sctp-raw as root, and sctp-udp in .ci/as-user.
func playsTheSuite(t *testing.T, source, bin string, files int, transport string, more ...string) {
	t.Helper()
	if err := os.RemoveAll(source); err != nil {
		t.Fatal(err)
	}
	if programs, _ := os.ReadDir(bin); len(programs) != files {
		t.Errorf("installed: %v", programs)
	}
	empty := t.TempDir()
	runIn(t, empty, []string{"PATH=" + bin}, 0, append([]string{filepath.Join(bin, "smslab"), "run", "--transport", transport}, more...),
		"mode process, transport "+transport, " passed, 0 failed in ")
	if left, _ := os.ReadDir(empty); len(left) > 0 {
		t.Errorf("the run left %v", left)
	}
}

func TestInteropGoInstall(t *testing.T) {
	t.Parallel()
	source, bin := clone(t), t.TempDir()
	// -trimpath lets the build cache serve a clone at any path.
	runIn(t, source, []string{"GOBIN=" + bin}, 0, []string{"go", "install", "-trimpath", "./cmd/..."})
	commands, err := os.ReadDir(filepath.Join(source, "cmd"))
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range commands {
		program := filepath.Join(bin, command.Name())
		runIn(t, bin, nil, 0, []string{program, "--version"}, command.Name()+" version ")
		runIn(t, bin, nil, 2, []string{program, "--no-such-flag"}, "--no-such-flag")
	}
	playsTheSuite(t, source, bin, len(commands), "tcp")
}

func TestInteropTheReleaseArchive(t *testing.T) {
	t.Parallel()
	const version = "v1.2.3-rc.1"
	target, name := runtime.GOOS+"/"+runtime.GOARCH, "smslab-"+version+"-"+runtime.GOOS+"-"+runtime.GOARCH
	source, other, out := clone(t), clone(t), t.TempDir()
	runIn(t, source, nil, 2, []string{"scripts/release", "1.2"}, "is not a version")
	runIn(t, source, nil, 2, []string{"scripts/release", version, "plan9/386"}, "unknown target")
	runIn(t, source, nil, 0, []string{"scripts/release", "-o", out, version, target})
	runIn(t, other, []string{"TZ=Asia/Tokyo"}, 0, []string{"sh", "-c", `umask 077 && scripts/release "$@"`, "sh", version, target})
	if a, b := readFile(t, filepath.Join(out, "SHA256SUMS")), readFile(t, filepath.Join(other, "dist", "SHA256SUMS")); string(a) != string(b) {
		t.Errorf("two builds differ:\n%s%s", a, b)
	}
	runIn(t, out, nil, 0, []string{testenv.Program(t, "sha256sum"), "-c", "SHA256SUMS"}, name+".tar.gz: OK")
	runIn(t, out, nil, 0, []string{"tar", "-xvzf", name + ".tar.gz"},
		"/LICENSE", "/README.md", "/docs/install.md", "/schemas/lab.schema.json", "/completions/zsh/_smslab", "/completions/bash/hlr-sim")
	for _, problem := range links.Check(os.DirFS(filepath.Join(out, name))) {
		t.Error(problem)
	}
	runIn(t, filepath.Join(out, name), nil, 0, []string{"sh", "-c", "go build -o ../otp examples/otp/*.go"})
	bin := filepath.Join(out, name, "bin")
	for _, program := range []string{"smslab", "hlr-sim"} {
		runIn(t, out, nil, 0, []string{filepath.Join(bin, program), "--version"}, version)
	}
	runIn(t, out, nil, 0, []string{filepath.Join(bin, "stp-sim"), "--help"}, "signalling transfer point")
	runIn(t, out, nil, 2, []string{filepath.Join(bin, "smslab-element")}, "names no role", "hlr-sim")
	program, err := os.Readlink(filepath.Join(bin, "hlr-sim"))
	if program != "smslab-element" {
		t.Errorf("hlr-sim is a link to %q: %v", program, err)
	}
	playsTheSuite(t, source, bin, 13, "sctp-udp", "--tag", "mo,cbs,camel")
}
