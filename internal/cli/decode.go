package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/inspect/decode"
	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/web/htmlreport"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sms/tpdu"
)

type decodeFlags struct {
	layer, direction, variant string
	html                      string
	json, ladder              bool
	scenario, anonymize       bool
}

func decodeCommand() *cobra.Command {
	var f decodeFlags
	cmd := &cobra.Command{
		Use:   "decode [HEX | FILE | -]",
		Short: "Decode a message in hex, or a capture",
		Long: `Decode a message in hex, a file with one such message on each line, a hex dump, or a pcap
or pcapng capture. With - or no argument, decode reads standard input.

By default, it prints a tree of fields for each message. With --html, it prints nothing unless
you also give --json or --ladder. The layers cbs, cbsp and rsl are never guessed from hex.

The exit code is 2 if a message could not be read.`,
		Example: `  smslab decode 0001000c91447700091020000002c834
  smslab decode --ladder trace.pcap
  smslab decode --html trace.html trace.pcap
  smslab decode --scenario --anonymize trace.pcap > trace.yaml
  smslab decode --layer tcap --json - < messages.txt`,
		RunE: func(cmd *cobra.Command, args []string) error {
			opts, err := f.options()
			if err != nil {
				return err
			}
			var files outputs
			defer files.close()
			var page htmlreport.Capture
			htmlFile := files.createHTML(f.html)
			if files.err != nil {
				return files.err
			}
			if htmlFile != nil {
				opts.OnGroup = page.Add
			}
			err = untilInterrupted(cmd, func() error {
				if f.scenario {
					return writeScenario(cmd, args, opts.Variant, f.anonymize)
				}
				return runDecode(cmd, opts, args)
			})
			if htmlFile != nil {
				err = errors.Join(err, page.Write(htmlFile, inputName(args), err), files.close())
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.layer, "layer", "", "the `LAYER` at which the hex starts: "+strings.Join(layerNames(), ", ")+" (default guessed)")
	flags.StringVar(&f.direction, "direction", "", "the `DIRECTION` of a TPDU with no lower layers: mo (towards the SMSC) or mt (default guessed)")
	flags.StringVar(&f.variant, "variant", "itu", "the SS7 `VARIANT`: itu (14-bit point codes), ansi or china (24-bit), or japan (16-bit)")
	flags.BoolVar(&f.json, "json", false, "write one line of JSON for each message")
	flags.BoolVar(&f.ladder, "ladder", false, "draw the call flow of each dialogue, without management messages")
	flags.BoolVar(&f.scenario, "scenario", false, "write a scenario that reproduces the capture")
	flags.BoolVar(&f.anonymize, "anonymize", false, "with --scenario, replace every number, name and text")
	addHTMLFlag(cmd, &f.html)
	return cmd
}

// untilInterrupted leaves work running after Ctrl-C, since a read of standard input cannot be cancelled.
func untilInterrupted(cmd *cobra.Command, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-cmd.Context().Done():
		return errors.New("interrupted")
	}
}

func inputName(args []string) string {
	switch {
	case len(args) == 0 || args[0] == "-":
		return "standard input"
	case namesFile(args[0]):
		return args[0]
	}
	return "hex"
}

func layerNames() (names []string) {
	for _, layer := range decode.Layers {
		names = append(names, string(layer))
	}
	return names
}

func (f *decodeFlags) options() (decode.Options, error) {
	opts := decode.Options{Layer: dissect.Layer(strings.ToLower(f.layer))}
	switch {
	case opts.Layer != "" && !slices.Contains(decode.Layers, opts.Layer):
		return opts, fmt.Errorf("--layer: %w", suggest.Unknown("layer", f.layer, layerNames()))
	case f.anonymize && !f.scenario:
		return opts, errors.New("--anonymize works only with --scenario: the other forms show messages as they are")
	case f.scenario && (f.json || f.ladder || f.html != "" || f.layer != "" || f.direction != ""):
		return opts, errors.New("--scenario reads a capture and writes YAML: leave out --json, --ladder, --html, --layer and --direction")
	case f.json && f.ladder:
		return opts, errors.New("--json and --ladder are two forms of output: choose one")
	case f.json:
		opts.Format = decode.JSON
	case f.ladder:
		opts.Format = decode.Ladder
	case f.html != "":
		opts.Format = decode.Silent
	}
	if f.direction != "" {
		opts.Direction = new(tpdu.Direction)
		if err := opts.Direction.UnmarshalText([]byte(strings.ToLower(f.direction))); err != nil {
			return opts, fmt.Errorf("--direction: %w", err)
		}
	}
	variant := slices.Index(variantNames(), strings.ToLower(f.variant))
	if variant < 0 {
		return opts, fmt.Errorf("--variant: unknown SS7 variant %q: use itu, ansi, china or japan", f.variant)
	}
	opts.Variant = mtp3.Variants()[variant]
	return opts, nil
}

func variantNames() (names []string) {
	for _, variant := range mtp3.Variants() {
		names = append(names, variant.String())
	}
	return names
}

func runDecode(cmd *cobra.Command, opts decode.Options, args []string) error {
	opts.Notes = cmd.ErrOrStderr()
	d := decode.New(cmd.OutOrStdout(), opts)
	var err error
	switch {
	case len(args) == 0 || len(args) == 1 && args[0] == "-":
		err = d.Read(cmd.InOrStdin())
	case !namesFile(args[0]):
		d.Hex(strings.Join(args, " "))
	case len(args) > 1:
		return fmt.Errorf("%s reads one file, but %q follows %s: run it once for each", cmd.Name(), args[1], args[0])
	default:
		err = decodeFile(d, args[0])
	}
	if closed := d.Close(); err == nil {
		err = closed
	}
	return err
}

// namesFile tells a file from hex. A missing file is known by letters that hex does not
// have, together with an extension or a folder.
func namesFile(arg string) bool {
	if _, err := os.Stat(arg); err == nil {
		return true
	}
	return strings.ContainsAny(arg, "./") && !strings.Contains(arg, "  ") && !strings.Contains(arg, "\n") &&
		strings.Trim(strings.ToLower(arg), "0123456789abcdefx.:,- ") != ""
}

func decodeFile(d *decode.Decoder, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	if err := d.Read(file); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}
