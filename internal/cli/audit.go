package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/inspect/audit"
	"github.com/smslab/smslab/internal/web/htmlreport"
)

type auditFlags struct {
	input       decodeFlags
	html        string
	json, rules bool
}

func auditCommand() *cobra.Command {
	var f auditFlags
	cmd := &cobra.Command{
		Use:   "audit [HEX | FILE | -]",
		Short: "Check every message of a capture against the standards",
		Long: `Check every message of a capture against rules that the standards set for all nodes.
The report counts the violations by node and rule, and shows the first three of each.

audit reads the same input as decode. With - or no argument, it reads standard input.

The exit code is 1 if a rule is broken. Otherwise it is 2 if some input could not be read,
or if nothing could be judged.`,
		Example: `  smslab audit trace.pcap
  smslab audit --html audit.html --json trace.pcap
  smslab audit --rules`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if !f.rules {
				return f.run(cmd, args)
			}
			if len(args) > 0 || f.html != "" {
				return errors.New("--rules only lists the rules: leave out the input and --html")
			}
			return listRules(cmd.OutOrStdout(), f.json)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.input.layer, "layer", "", "the `LAYER` at which the hex starts: "+strings.Join(layerNames(), ", ")+" (default guessed)")
	flags.StringVar(&f.input.direction, "direction", "", "the `DIRECTION` of a TPDU with no lower layers: mo (towards the SMSC) or mt (default guessed)")
	flags.StringVar(&f.input.variant, "variant", "itu", "the SS7 `VARIANT`: itu (14-bit point codes), ansi or china (24-bit), or japan (16-bit)")
	flags.BoolVar(&f.json, "json", false, "write the report as JSON")
	flags.BoolVar(&f.rules, "rules", false, "list the rules with their clauses")
	addHTMLFlag(cmd, &f.html)
	return cmd
}

func (f *auditFlags) run(cmd *cobra.Command, args []string) error {
	opts, err := f.input.options()
	if err != nil {
		return err
	}
	var files outputs
	defer files.close()
	page := files.createHTML(f.html)
	if files.err != nil {
		return files.err
	}
	auditor := audit.New(opts.Variant)
	opts.OnInput = auditor.Add
	err = untilInterrupted(cmd, func() error { return runDecode(cmd, opts, args) })
	report := auditor.Finish()
	if err == nil {
		err = report.Incomplete()
	}
	written := f.print(cmd.OutOrStdout(), report, err)
	if page != nil {
		written = errors.Join(written, htmlreport.WriteAudit(page, report, inputName(args), opts.Variant, err), files.close())
	}
	if report.Violations > 0 {
		return &command.ExitError{Code: command.ExitFailed, Cause: errors.Join(err, written)}
	}
	return errors.Join(err, written)
}

// auditJSON is a report with its verdict, so that no reader takes an empty list for a pass.
type auditJSON struct {
	Verdict string `json:"verdict"`
	Error   string `json:"error,omitzero"`
	*audit.Report
}

func (f *auditFlags) print(w io.Writer, report *audit.Report, stopped error) error {
	if !f.json {
		if report.Messages == 0 {
			return nil
		}
		_, err := io.WriteString(w, report.String())
		return err
	}
	out := auditJSON{Verdict: "passed", Report: report}
	if stopped != nil {
		out.Verdict, out.Error = "error", stopped.Error()
	}
	if report.Violations > 0 {
		out.Verdict = "failed"
	}
	return writeJSON(w, out)
}

func listRules(w io.Writer, asJSON bool) error {
	if asJSON {
		return writeJSON(w, audit.Rules())
	}
	var list strings.Builder
	for _, rule := range audit.Rules() {
		fmt.Fprintf(&list, "%s (%s)\n  %s\n", rule.ID, rule.Clause, rule.Statement)
	}
	_, err := io.WriteString(w, list.String())
	return err
}
