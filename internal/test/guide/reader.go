package guide

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// Reader is someone with a machine of their own: a network namespace, in which the default
// ports are free and nothing else can be reached.
type Reader struct {
	// Dir is the folder in which the first command runs.
	Dir string
	// Env is added to the environment of each command.
	Env []string
	// Translate, if set, gives the command to type for each one of the page. It is for a program that the machine lacks.
	Translate func(command string) string

	t         *testing.T
	namespace int    // a process in it
	state     string // a file with the shell's variables and folder
	running   map[string]*labtest.Process
}

// NewReader needs root.
func NewReader(t *testing.T) *Reader {
	t.Helper()
	testenv.Root(t)
	testenv.Program(t, "ip")
	holder := labtest.Start(t, exec.Command(testenv.Program(t, "unshare"), "--net", "sh", "-c", "ip link set lo up && echo ready && exec sleep infinity"))
	holder.Await("ready")
	return &Reader{
		Dir: t.TempDir(), t: t, namespace: holder.Pid(),
		state: labtest.File(t, "state", ""), running: map[string]*labtest.Process{},
	}
}

// Follow does all that a page says.
func (r *Reader) Follow(path string) {
	r.t.Helper()
	page, err := os.ReadFile(path)
	if err != nil {
		r.t.Fatal(err)
	}
	steps, err := parse(string(page))
	if err != nil || len(steps) == 0 {
		r.t.Fatalf("%s has %d steps: %v", path, len(steps), err)
	}
	for _, s := range steps {
		r.t.Logf("%s:%d", filepath.Base(path), s.line)
		switch s.action {
		case typeCommand:
			r.typeCommand(s)
		case stopCommand:
			r.stop(s)
		case saveFile, appendToFile:
			r.save(s)
		case editFile:
			r.edit(s)
		}
	}
}

// shell starts a script where the last command ended, with its variables.
func (r *Reader) shell(script string) *labtest.Process {
	r.t.Helper()
	script = "exec 2>&1; set -a -o pipefail; source " + r.state + "\n" + script
	cmd := exec.Command(testenv.Program(r.t, "nsenter"), "--net", "--target", strconv.Itoa(r.namespace), "bash", "-c", script)
	cmd.Dir = r.Dir
	cmd.Env = append(cmd.Environ(), r.Env...)
	return labtest.Start(r.t, cmd)
}

func (r *Reader) save(s step) {
	r.t.Helper()
	redirection := ">"
	if s.action == appendToFile {
		redirection = ">>"
	}
	source := labtest.File(r.t, "content", s.content)
	r.shell("mkdir -p " + filepath.Dir(s.file) + " && cat " + source + redirection + s.file).Expect(0)
}

func (r *Reader) edit(s step) {
	r.t.Helper()
	text := r.shell("cat " + s.file).Expect(0)
	if strings.Count(text, s.old) != 1 {
		r.t.Fatalf("line %d: %s must have %q once:\n%s", s.line, s.file, s.old, text)
	}
	r.save(step{action: saveFile, file: s.file, content: strings.Replace(text, s.old, s.content, 1)})
}

func (r *Reader) typeCommand(s step) {
	r.t.Helper()
	if r.Translate != nil {
		s.command = r.Translate(s.command)
	}
	if s.keepsRunning() {
		r.leaveRunning(s)
		return
	}
	keepState := `set -- $?; { export -p; printf 'cd %q\n' "$PWD"; } >` + r.state + `; exit $1`
	out := r.shell(s.command + "\n" + keepState).Expect(s.exitCode())
	if !regexp.MustCompile(outputPattern(s.output)).MatchString(out) {
		r.t.Errorf("line %d: %s printed:\n%s\nThe page shows:\n%s", s.line, s.command, out, strings.Join(s.output, "\n"))
	}
}

// ready is what smslab and the elements print once they serve.
const ready = "The lab is up|msg=started"

func (r *Reader) leaveRunning(s step) {
	r.t.Helper()
	process := r.shell("exec " + s.command)
	r.running[s.command] = process
	if len(s.output) > 0 {
		process.Await(outputPattern(s.output))
	} else {
		process.Await(ready)
	}
}

// stop presses Ctrl-C in the terminal of a command.
func (r *Reader) stop(s step) {
	r.t.Helper()
	for command, process := range r.running {
		if strings.HasPrefix(command, s.command) {
			process.Signal(syscall.SIGINT)
			process.Expect(0)
			delete(r.running, command)
			return
		}
	}
	r.t.Fatalf("line %d: %s is not running", s.line, s.command)
}
