// Package command holds what the command lines of smslab and of the element binaries share.
package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/smslab/smslab/internal/text/suggest"
)

// The exit codes.
const (
	ExitPassed = 0
	ExitFailed = 1 // an expectation failed
	ExitUsage  = 2 // bad usage or input
	ExitNoLab  = 3 // the lab could not start, or a scenario could not be judged
)

// ExitError carries an exit code other than that of bad usage. With no cause, the
// command has already said what is wrong.
type ExitError struct {
	Code  int
	Cause error
}

func (e *ExitError) Error() string { return fmt.Sprint(e.Cause) }
func (e *ExitError) Unwrap() error { return e.Cause }

// NoLab gives an error the exit code of a lab that could not start.
func NoLab(err error) error {
	if err == nil {
		return nil
	}
	return &ExitError{Code: ExitNoLab, Cause: err}
}

// valueForms stand in for Go's own errors about the value of a flag, by its type.
var valueForms = map[string]string{
	"duration": "a duration: write it like 500ms, 30s or 5m",
	"float64":  "a number: write it like 1000 or 0.5",
	"int":      "a whole number: write it like 1000",
	"uint64":   "a whole number from 0: write it like 1000",
}

// untilHangUp ends with SIGHUP, unless nohup has it ignored. The signal stays caught, since a
// terminal that closes may send it twice.
func untilHangUp() (context.Context, context.CancelFunc) {
	if signal.Ignored(syscall.SIGHUP) {
		return context.WithCancel(context.Background())
	}
	return signal.NotifyContext(context.Background(), syscall.SIGHUP)
}

// Execute runs a program's command until a signal comes, and returns its exit code.
func Execute(root *cobra.Command) int {
	root.SilenceUsage, root.SilenceErrors = true, true
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
			var names []string
			cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
			if name, alike := suggest.Nearest(cmp.Or(unknown.GetSpecifiedShortnames(), unknown.GetSpecifiedName()), names); alike {
				return fmt.Errorf("%w: did you mean --%s?", err, name)
			}
		}
		if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
			if form := valueForms[bad.GetFlag().Value.Type()]; form != "" {
				return fmt.Errorf("--%s: %.80q is not %s", bad.GetFlag().Name, bad.GetValue(), form)
			}
		}
		return fmt.Errorf("%w: see %s --help", err, cmd.CommandPath())
	})
	ctx, release := untilHangUp()
	defer release()
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	err := root.ExecuteContext(ctx)
	if err == nil {
		return ExitPassed
	}
	exit, ok := errors.AsType[*ExitError](err)
	if !ok {
		exit = &ExitError{Code: ExitUsage, Cause: err}
	}
	if exit.Cause != nil {
		fmt.Fprintf(Text(root.ErrOrStderr()), "%s: %s\n", root.Name(), strings.TrimSpace(err.Error()))
	}
	return exit.Code
}
