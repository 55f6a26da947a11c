package cli

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/smslab/smslab/internal/inspect/audit"
	"github.com/smslab/smslab/internal/test/manual"
)

func TestThePageOfCommandsIsCurrent(t *testing.T) {
	root := rootCommand()
	root.InitDefaultCompletionCmd()
	page := manual.NewPage("Commands", "the help texts in `internal/cli`, which `--help` prints")
	writeHelp(page, root)
	var rows [][]string
	for _, cmd := range root.Commands() {
		rows = append(rows, []string{fmt.Sprintf("[`%s`](%s)", cmd.Name(), manual.Anchor(cmd.CommandPath())), manual.Text(cmd.Short)})
	}
	page.Block(manual.Table([]string{"Command", "Purpose"}, rows))
	for _, cmd := range root.Commands() {
		writeCommand(page, cmd)
	}
	manual.Check(t, *update, "commands.md", page.String())
}

func writeCommand(page *manual.Page, cmd *cobra.Command) {
	page.Block("## " + cmd.CommandPath())
	page.Code("text", cmd.UseLine())
	writeHelp(page, cmd)
	page.Block(flagTable(cmd, func(*pflag.Flag) string { return "" }))
	switch cmd.Name() {
	case "element":
		writeElements(page, cmd.Commands())
	case "completion": // cobra's own texts, one for each shell
		page.Block("The shells are " + manual.Names(namesOf(cmd.Commands())) + ".")
	default:
		for _, sub := range cmd.Commands() {
			writeCommand(page, sub)
		}
	}
}

func writeHelp(page *manual.Page, cmd *cobra.Command) {
	for paragraph := range strings.SplitSeq(cmp.Or(cmd.Long, cmd.Short+"."), "\n\n") {
		if strings.HasPrefix(paragraph, "  ") {
			page.Code("text", unindent(paragraph))
		} else {
			page.Block(manual.Text(paragraph))
		}
	}
	page.Code("sh", unindent(cmd.Example))
}

func unindent(text string) string {
	return strings.ReplaceAll(strings.TrimPrefix(text, "  "), "\n  ", "\n")
}

// writeElements has the flags once, since the programs share them.
func writeElements(page *manual.Page, programs []*cobra.Command) {
	var rows [][]string
	for _, program := range programs {
		rows = append(rows, []string{"`" + program.Name() + "`", manual.Text(program.Short)})
	}
	page.Block(manual.Table([]string{"Program", "Element"}, rows))
	page.Block(flagTable(programs[0], func(f *pflag.Flag) string {
		without := slices.DeleteFunc(slices.Clone(programs), func(c *cobra.Command) bool { return c.Flags().Lookup(f.Name) != nil })
		if len(without) == 0 {
			return ""
		}
		return " (not for " + manual.Names(namesOf(without)) + ")"
	}))
}

func namesOf(commands []*cobra.Command) (names []string) {
	for _, cmd := range commands {
		names = append(names, cmd.Name())
	}
	return names
}

var defaultInUsage = regexp.MustCompile(`(?s)^(.*) \(default:? (.*)\)$`)

func flagTable(cmd *cobra.Command, remark func(*pflag.Flag) string) string {
	var rows [][]string
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if f.Hidden {
			return
		}
		placeholder, usage := pflag.UnquoteUsage(f)
		name := strings.TrimSpace("--" + f.Name + " " + placeholder)
		if f.Shorthand != "" {
			name = "-" + f.Shorthand + "`, `" + name
		}
		usual := ""
		if hasDefault(f) {
			usual = "`" + f.DefValue + "`"
		}
		m := defaultInUsage.FindStringSubmatch(usage)
		if m != nil {
			usage, usual = m[1], manual.Text(m[2])
		}
		rows = append(rows, []string{"`" + name + "`", usual, manual.Text(usage) + remark(f)})
	})
	return manual.Table([]string{"Flag", "Default", "Meaning"}, rows)
}

func TestThePageOfAuditRulesIsCurrent(t *testing.T) {
	page := manual.NewPage("Audit rules", "the rules in `internal/inspect/audit`, which `smslab audit --rules` prints")
	page.Block("[`smslab audit`](../reference/audit.md) applies these rules to a capture. `smslab run` applies them to every message from an external node.")
	var rows [][]string
	for _, r := range audit.Rules() {
		rows = append(rows, []string{fmt.Sprintf("`%s`", r.ID), r.Clause, manual.Text(r.Statement)})
	}
	page.Block(manual.Table([]string{"Rule", "Clause", "Statement"}, rows))
	manual.Check(t, *update, "audit-rules.md", page.String())
}
