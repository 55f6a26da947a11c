package e2e

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/test/labtest"
)

// fullFIFO returns a FIFO that takes no more, and the reader that keeps it so.
func fullFIFO(t *testing.T) (path string, reader *os.File) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "fifo")
	err := unix.Mkfifo(path, 0o600)
	if err != nil {
		t.Fatal(err)
	}
	fd, err := unix.Open(path, unix.O_RDWR|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		t.Fatal(err)
	}
	for err == nil {
		_, err = unix.Write(fd, make([]byte, 4096))
	}
	reader = os.NewFile(uintptr(fd), path)
	t.Cleanup(func() { reader.Close() })
	return path, reader
}

// fixedLab writes the default lab on free ports, for a test that cannot read them from the output.
func fixedLab(t *testing.T) (file string, fleet *control.Fleet) {
	t.Helper()
	text := fmt.Sprintf("transport: tcp\nelements:\n  smsc: {control: %q, smpp: none}\n", labtest.FreeAddress(t))
	for _, name := range []string{"hlr", "vmsc", "gmsc", "iwmsc"} {
		text += fmt.Sprintf("  %s: {control: %q, listen: %q}\n", name, labtest.FreeAddress(t), labtest.FreeAddress(t))
	}
	file = labtest.File(t, "lab.yaml", text)
	return file, fleetOf(t, file)
}

func TestALabDoesNotDependOnTheReaderOfItsOutput(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		mode   string
		leaves bool
	}{{"inproc", false}, {"process", true}} {
		t.Run(fmt.Sprintf("%+v", c), func(t *testing.T) {
			t.Parallel()
			path, reader := fullFIFO(t)
			out, err := os.OpenFile(path, os.O_WRONLY, 0)
			if err != nil {
				t.Fatal(err)
			}
			defer out.Close()
			if c.leaves {
				reader.Close()
			}
			file, fleet := fixedLab(t)
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			up := exec.CommandContext(ctx, labtest.Binary(t, "smslab"), "up", "--lab", file, "--page", "none", "--mode", c.mode)
			up.Stdout, up.Stderr = out, out
			err = up.Start()
			if err != nil {
				t.Fatal(err)
			}
			for fleet.AwaitLinks(ctx) != nil && ctx.Err() == nil {
				_ = control.Sleep(ctx, 10*time.Millisecond)
			}
			labtest.Smslab(t, "send", "a", "b", "unread", "--lab", file).Expect(0, "accepted")
			eventually(t, "unread", "inbox", "b", "--lab", file)
			_ = up.Process.Signal(unix.SIGTERM)
			err = up.Wait()
			if err != nil {
				t.Errorf("after SIGTERM: %v", err)
			}
		})
	}
}
