package command

import (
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
