package command

import (
	"context"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/sys/unix"

	"github.com/smslab/smslab/internal/spool"
)

// AsService is for a command that stays up. It goes on whatever the readers of its output do.
func AsService(cmd *cobra.Command) {
	cmd.Root().SetOut(spool.NewConsole(withoutSIGPIPE(cmd.OutOrStdout())))
	cmd.Root().SetErr(spool.NewConsole(withoutSIGPIPE(cmd.ErrOrStderr())))
}

// AsJob is for a command that runs a lab to get results. It waits for the reader of those
// until a signal comes, and goes on whatever the reader of standard error does.
func AsJob(cmd *cobra.Command) {
	cmd.Root().SetOut(spool.NewResults(cmd.Context(), cmd.OutOrStdout()))
	cmd.Root().SetErr(spool.NewConsole(withoutSIGPIPE(cmd.ErrOrStderr())))
}

// withoutSIGPIPE gives a file another descriptor, since Go ends a program for a broken pipe
// only on 1 and 2. Ignoring the signal would cover both, and pass to every child.
func withoutSIGPIPE(w io.Writer) io.Writer {
	file, ok := w.(*os.File)
	if !ok {
		return w
	}
	fd, err := unix.FcntlInt(file.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return w
	}
	return os.NewFile(uintptr(fd), file.Name())
}

// AsFeed is for a command that writes for as long as somebody reads. The context also ends
// when standard output is a pipe whose reader has gone, without waiting for the next write.
func AsFeed(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(cmd.Context())
	out := withoutSIGPIPE(cmd.OutOrStdout())
	file, ok := out.(*os.File)
	if ok {
		go func() {
			defer cancel()
			awaitHangUp(ctx, file)
		}()
	}
	cmd.Root().SetOut(out)
	AsJob(cmd)
	return ctx, cancel
}

func awaitHangUp(ctx context.Context, file *os.File) {
	const milliseconds = 500
	for ctx.Err() == nil {
		fds := []unix.PollFd{{Fd: int32(file.Fd())}}
		ready, _ := unix.Poll(fds, milliseconds) // a signal may cut it short
		if fds[0].Revents&(unix.POLLERR|unix.POLLHUP) != 0 {
			return
		}
		if ready > 0 { // this kind of file cannot be polled
			<-ctx.Done()
		}
	}
}
