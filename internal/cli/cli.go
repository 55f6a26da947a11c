// Package cli is the command line of smslab.
package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/cli/element"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/version"
)

// Main runs smslab and returns its exit code.
func Main() int { return command.Execute(rootCommand()) }

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:     "smslab",
		Version: version.String(),
		Short:   "An SS7 SMS network in a box",
		Long: `smslab plays a mobile network's SMS core over real MAP, TCAP, SCCP, M3UA and SCTP.

Exit codes: 0 all passed, 1 a scenario failed, 2 bad usage or input, 3 the lab could not start,
or no scenario failed but one could not be judged (ERROR).`,
	}
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
		for _, c := range commands {
			c.GroupID = title
			root.AddCommand(c)
		}
	}
	cobra.EnableCommandSorting = false
	group("Scenarios", runCommand(), loadCommand(), listCommand(), checkCommand(), initCommand())
	group("A lab that stays up", upCommand(), statusCommand(), tailCommand(), sendCommand(), broadcastCommand(), inboxCommand(), attachCommand(), detachCommand(), subscriberCommand(), faultCommand(), advanceCommand(), resetCommand(), modemCommand())
	group("Traces", decodeCommand(), auditCommand())
	one := &cobra.Command{Use: "element", Short: "Play one element, as its own binary does"}
	one.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return cmd.Help()
		}
		var binaries []string
		for _, c := range cmd.Commands() {
			binaries = append(binaries, c.Name())
		}
		return suggest.Unknown("element binary", args[0], binaries)
	}
	for _, role := range element.Roles() {
		one.AddCommand(element.Command(role))
	}
	root.AddCommand(one, &cobra.Command{
		Use: "version", Short: "Print the version", Args: cobra.NoArgs,
		Run: func(cmd *cobra.Command, _ []string) { fmt.Fprintln(cmd.OutOrStdout(), "smslab version", root.Version) },
	})
	addCompletions(root)
	return root
}
