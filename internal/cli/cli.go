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
		Short:   "An SS7 SMS network simulator",
		Long: `smslab simulates the SMS core of a mobile network, with real MAP, TCAP, SCCP, M3UA and SCTP.
A lab is one such network. Its nodes, such as the HLR and the SMSC, are called elements.

The exit codes are:

  0  everything passed
  1  a scenario or another check failed
  2  the command line or an input file is wrong
  3  the lab could not start, or nothing failed but a scenario could not be judged (ERROR)`,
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
	group("A running lab", upCommand(), statusCommand(), tailCommand(), sendCommand(), broadcastCommand(), inboxCommand(), attachCommand(), detachCommand(), subscriberCommand(), faultCommand(), advanceCommand(), resetCommand(), modemCommand())
	group("Captures", decodeCommand(), auditCommand())
	one := &cobra.Command{
		Use:   "element",
		Short: "Run one element, as its own program does",
		Long: `Run one element. "smslab element hlr-sim" does the same as the program hlr-sim.

With no flags, the element uses its addresses in the default lab, on loopback.
You can start the elements of a lab in any order.`,
	}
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
