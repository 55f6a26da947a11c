// Bench measures smslab by itself or beside an earlier commit, and prints Markdown. It needs Linux, and runs
// from a clone.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"
)

const module = "github.com/smslab/smslab"

// bench has what the measurements share.
type bench struct {
	ctx         context.Context
	dir         string // has the binaries, and files that last as long as the run
	duration    time.Duration
	subscribers int
	failed      bool // a measurement could not be made, or had failures
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) (err error) {
	b := &bench{ctx: ctx}
	flag.DurationVar(&b.duration, "duration", 5*time.Second, "of each measurement")
	flag.IntVar(&b.subscribers, "subscribers", 1_000_000, "how many to provision")
	scale := flag.Bool("scale", false, "in place of the usual figures: ten times the subscribers, queued messages and open dialogues")
	overload := flag.Bool("overload", false, "in place of the usual figures: twice the capacity, and then half")
	soak := flag.Duration("soak", 0, "in place of the usual figures: a mix at a fixed rate for this long")
	soakRate := flag.Int("soak-rate", 10_000, "operations a second in the soak")
	kills := flag.Int("kills", 0, "in place of the usual figures: kill elements this many times under traffic, and count what is lost")
	router := flag.Bool("router", false, "in place of the usual figures: deliveries with and without the SMS router, and its memory")
	against := flag.String("against", "", "in place of the usual figures: build this `commit` too, and have the two take turns")
	part := flag.String("part", "", "used by bench to start its own helpers")
	flag.Parse()
	switch {
	case *part == "echo":
		return serveEcho(flag.Arg(0))
	case *part == "overload":
		return b.overloadLab(flag.Arg(0))
	case *part == "correlations":
		return b.fillRouter()
	case runtime.GOOS != "linux":
		return errors.New("it reads CPU time and memory from /proc, which needs Linux")
	case b.duration < 2*time.Second || *soak != 0 && *soak < 2*time.Second:
		return errors.New("-duration and -soak are at least 2s, since the first second is a warm-up")
	case *kills < 0:
		return errors.New("-kills is at least 1")
	case b.subscribers < 10:
		return errors.New("-subscribers is at least 10")
	}
	if b.dir, err = os.MkdirTemp("", "smslab-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	others := *scale || *overload || *router || *soak > 0 || *against != ""
	onlyKills := *kills > 0 && !others
	build := []string{"build", "-trimpath", "-o", b.dir, module + "/cmd/smslab"}
	if !onlyKills {
		build = append(build, module+"/cmd/...", module+"/internal/bench")
	}
	_, err = b.output("", "go", build...)
	if err != nil {
		return err
	}
	fmt.Printf("%s\n", hardware())
	if !others && *kills == 0 {
		b.figures()
	}
	if *against != "" {
		b.ok("beside "+*against, b.against(*against))
	}
	if *scale {
		b.scale()
	}
	if *overload {
		b.overload()
	}
	if *router {
		b.router()
	}
	if *soak > 0 {
		b.soak(*soak, *soakRate)
	}
	if *kills > 0 {
		b.kills(*kills)
	}
	if b.failed {
		return errors.New("a measurement failed")
	}
	return nil
}

// command prepares one of the built programs, which gets to stop in order.
func (b *bench) command(name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(b.ctx, filepath.Join(b.dir, name), args...)
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, 10*time.Second
	return cmd
}

func (b *bench) file(name, content string) (string, error) {
	path := filepath.Join(b.dir, name)
	return path, os.WriteFile(path, []byte(content), 0o600)
}

// ok prints a row for an error, and tells whether there was none.
func (b *bench) ok(work string, err error) bool {
	if err != nil {
		b.failed = true
		row(work, "not measured: "+strings.Join(strings.Fields(err.Error()), " "))
	}
	return err == nil
}

func row(cells ...string) { fmt.Printf("| %s |\n", strings.Join(cells, " | ")) }

func header(names ...string) {
	fmt.Println()
	row(names...)
	fmt.Println("|" + strings.Repeat("---|", len(names)))
}

// thousands writes 1234567.8 as 1,234,568.
func thousands[T int | uint64 | float64](n T) string {
	s := fmt.Sprintf("%.0f", float64(n))
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

func megabytes(bytes int) string { return fmt.Sprintf("%.1f MB", float64(bytes)/1e6) }
