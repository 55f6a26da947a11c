package modem

import (
	"context"
	"errors"
	"log/slog"
	"os"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// Terminal is a pseudo-terminal. It keeps the clients' end open too, so that they may come and go.
type Terminal struct{ ours, theirs *os.File }

// OpenTerminal makes a pseudo-terminal in raw mode.
func OpenTerminal() (*Terminal, error) {
	master, theirs, err := pty.Open()
	if err != nil {
		return nil, err
	}
	defer master.Close()
	// A descriptor that does not block lets Close and deadlines end a read or a write.
	fd, err := unix.FcntlInt(master.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		theirs.Close()
		return nil, err
	}
	err = errors.Join(unix.SetNonblock(fd, true), makeRaw(int(theirs.Fd())))
	t := &Terminal{os.NewFile(uintptr(fd), master.Name()), theirs}
	if err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

// makeRaw keeps the line discipline from echoing the modem's answers back to it.
func makeRaw(fd int) error {
	t, err := unix.IoctlGetTermios(fd, getTermios)
	if err != nil {
		return err
	}
	t.Iflag, t.Oflag, t.Lflag = 0, 0, 0
	t.Cc[unix.VMIN], t.Cc[unix.VTIME] = 1, 0
	return unix.IoctlSetTermios(fd, setTermios, t)
}

// Path is the device that clients open.
func (t *Terminal) Path() string { return t.theirs.Name() }

// Serve answers commands until ctx ends.
func (t *Terminal) Serve(ctx context.Context, h Handset, log *slog.Logger) error {
	defer context.AfterFunc(ctx, t.Close)()
	serve(ctx, h, new(reports), lossy{t.ours}, log)
	if ctx.Err() == nil {
		return errors.New("the pseudo-terminal was hung up")
	}
	return nil
}

// Close removes the device.
func (t *Terminal) Close() {
	t.ours.Close()
	t.theirs.Close()
}
