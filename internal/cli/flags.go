package cli

import (
	"encoding/json"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/codec/duration"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/launch/netns"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func addModeFlag(cmd *cobra.Command, mode *launch.Mode) {
	cmd.Flags().TextVar(mode, "mode", launch.Process, "the `MODE`: process (a process for each element), inproc (all elements in this process) or netns (a Linux network namespace for each)")
}

// inMode wraps a command that starts a lab. In mode netns it runs in a namespace of its own.
func inMode(mode *launch.Mode, run func(*cobra.Command, []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		if *mode != launch.Netns || netns.Inside() {
			return run(cmd, args)
		}
		return enterNamespace(cmd, nil)
	}
}

// enterNamespace runs the command again in a namespace, which inherits file unless that is nil.
func enterNamespace(cmd *cobra.Command, file *os.File) error {
	code, err := netns.Enter(cmd.Context(), file)
	if code != command.ExitPassed {
		return &command.ExitError{Code: code}
	}
	return command.NoLab(err)
}

func addJSONFlag(cmd *cobra.Command, asJSON *bool) {
	cmd.Flags().BoolVar(asJSON, "json", false, "write JSON to standard output")
}

func writeJSON(w io.Writer, v any) error {
	enc := json.NewEncoder(w)
	enc.SetIndent("", "  ")
	enc.SetEscapeHTML(false)
	return enc.Encode(v)
}

// durationValue reads a duration as files do, days included.
type durationValue time.Duration

func (*durationValue) Type() string { return "duration" }

func (d *durationValue) String() string { return time.Duration(*d).String() }

func (d *durationValue) Set(text string) error {
	v, err := duration.Parse(text)
	*d = durationValue(v)
	return err
}

func addDurationFlag(cmd *cobra.Command, d *time.Duration, name string, usual time.Duration, usage string) {
	*d = usual
	if f := cmd.Flags().VarPF((*durationValue)(d), name, "", usage); usual == 0 {
		f.DefValue = ""
	}
}

// addKey gives a flag's value the shape that it has in a file, so that both are read alike.
func addKey(keys *yamlx.Node, key, value string) {
	keys.Pairs = append(keys.Pairs, yamlx.Pair{Key: scalarNode(key), Value: scalarNode(value)})
}

func scalarNode(text string) *yamlx.Node { return &yamlx.Node{Kind: yamlx.Scalar, Text: text} }
