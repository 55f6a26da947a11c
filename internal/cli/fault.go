package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/script/fault"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// faultFlags are the keys of a fault, with their help.
var faultFlags = [][2]string{
	{"outcome", "give messages this `OUTCOME`: " + strings.Join(lab.OutcomeNames(), ", ")},
	{"account", "only for the SMPP account with this `SYSTEM_ID`"},
	{"subscriber", "only for this `SUBSCRIBER`: a name, an MSISDN or an IMSI"},
	{"prefix", "only for MSISDNs or IMSIs that start with these `DIGITS`"},
	{"times", "trigger only `N` times (default always)"},
	{"probability", "trigger with this `CHANCE` for each request, like 25% or 0.25"},
	{"seed", "the random seed `N` for --probability; the same seed selects the same requests"},
	{"error", "answer with this MAP or CAP `ERROR` or SMPP status, by name or by number"},
	{"raw", "answer with this `HEX` as the result, or as the parameter of --error"},
	{"reject", "send a TCAP reject with this `PROBLEM`, like mistypedParameter"},
	{"delay", "answer, or deliver a delayed message, after `DURATION`"},
	{"receipt", "`HOW` the SMPP delivery receipt is sent wrongly: early (before the response) or twice"},
}

var faultSwitches = [][2]string{
	{"silence", "do not answer"},
	{"abort", "abort the dialogue"},
	{"duplicate", "answer twice"},
	{"disconnect", "close the SMPP connection without a response"},
	{"accepted", "execute the SMPP request at once, whatever the response is"},
}

func faultCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fault [OUTCOME | SMPP_REQUEST | ELEMENT [OPERATION] | clear]",
		Short: "Inject a fault, or list or clear the faults",
		Long: `Inject a fault into a running lab. The arguments say where it applies:

  OUTCOME              the SMSC gives messages this outcome
  SMPP_REQUEST         the SMSC mishandles this request, such as submit_sm or bind
  ELEMENT [OPERATION]  the element mishandles this MAP or CAP operation, or all operations
  clear                all faults are removed

With no arguments and no flags, fault lists the faults and how often each has triggered.
The flags are the keys of a fault in a lab or scenario file.`,
		Args: cobra.MaximumNArgs(2),
		Example: `  smslab fault undeliverable --probability 10%
  smslab fault delayed --subscriber +447700900102 --delay 1m
  smslab fault submit_sm --error ESME_RTHROTTLED --times 3
  smslab fault hlr sendRoutingInfoForSM --error callBarred --with callBarringCause=operatorBarring
  smslab fault vmsc --delay 5s --probability 0.1
  smslab fault clear`,
	}
	for _, f := range faultFlags {
		cmd.Flags().String(f[0], "", f[1])
	}
	for _, f := range faultSwitches {
		cmd.Flags().Bool(f[0], false, f[1])
	}
	with := cmd.Flags().StringArray("with", nil, "set a field of the error's parameter, as `NAME=VALUE`; may be repeated")
	return actOnLab(cmd, func(ctx context.Context, fleet *control.Fleet, args []string) (any, func(io.Writer), error) {
		keys, err := faultKeys(cmd, *with)
		switch isClear := len(args) == 1 && args[0] == "clear"; {
		case err != nil:
		case isClear && len(keys.Pairs) > 0:
			err = errors.New("clear removes all faults and takes no flags. To add a fault, name its element, like `smslab fault hlr --error systemFailure`")
		case !isClear && len(args)+len(keys.Pairs) > 0:
			err = addFault(ctx, fleet, args, keys)
		case isClear:
			err = fleet.ClearFaults(ctx)
		}
		if err != nil {
			return nil, nil, field.Unplaced(err)
		}
		all, err := fleet.Faults(ctx)
		if err != nil {
			return nil, nil, err
		}
		return all, func(w io.Writer) { printFaults(w, fleet.Lab(), all) }, nil
	})
}

// faultKeys gives the flags the shape that a fault has in a file.
func faultKeys(cmd *cobra.Command, with []string) (*yamlx.Node, error) {
	keys, fields := &yamlx.Node{Kind: yamlx.Map}, &yamlx.Node{Kind: yamlx.Map}
	for _, key := range yamlx.Keys[lab.Fault]() {
		if f := cmd.Flags().Lookup(key); f != nil && f.Changed && key != "with" {
			addKey(keys, key, f.Value.String())
		}
	}
	for _, pair := range with {
		name, value, ok := strings.Cut(pair, "=")
		if !ok {
			return nil, fmt.Errorf("--with %.80q: write it as NAME=VALUE", pair)
		}
		addKey(fields, name, value)
	}
	if len(with) > 0 {
		keys.Pairs = append(keys.Pairs, yamlx.Pair{Key: scalarNode("with"), Value: fields})
	}
	return keys, nil
}

func addFault(ctx context.Context, fleet *control.Fleet, args []string, keys *yamlx.Node) error {
	f, err := faultNamed(fleet.Lab(), args)
	if err != nil {
		return err
	}
	if f.Outcome != 0 && keys.Get("outcome") != nil {
		return errors.New("the outcome is given twice: leave out --outcome")
	}
	err = yamlx.Decode(keys, &f)
	if err != nil {
		return err
	}
	if f.Element == "" && f.Outcome == 0 && !fleet.Lab().IsSMPP(&f) {
		return errors.New("name the element that gets the fault, like `smslab fault hlr --error systemFailure`, or an outcome, like `smslab fault undeliverable`")
	}
	_, err = fleet.AddFault(ctx, f)
	return err
}

// faultNamed reads the arguments. An outcome or an SMPP request needs no element in front.
func faultNamed(cfg *lab.Config, args []string) (f lab.Fault, err error) {
	if len(args) > 0 && cfg.Elements[args[0]] != nil {
		f.Element, args = args[0], args[1:]
	}
	words := strings.Join(args, " ") // "no receipt" may come as two
	switch {
	case words == "", f.Outcome.UnmarshalText([]byte(words)) == nil:
	case f.Element != "", slices.Contains(lab.SMPPOperations(), strings.ToLower(words)):
		f.Operation = words
	case len(args) > 1:
		err = suggest.Unknown("element", args[0], cfg.Names())
	default:
		err = suggest.Unknown("element, outcome or SMPP request", words, slices.Concat(cfg.Names(), lab.OutcomeNames(), lab.SMPPOperations()))
	}
	return f, err
}

// operationOf also says what a fault with no operation is for.
func operationOf(cfg *lab.Config, f *lab.Fault) string {
	switch {
	case f.Outcome != 0:
		return "messages"
	case cfg.IsSMPP(f):
		return cmp.Or(f.Operation, "submissions")
	}
	return cmp.Or(f.Operation, "any")
}

func printFaults(w io.Writer, cfg *lab.Config, all []fault.Status) {
	if len(all) == 0 {
		fmt.Fprintln(w, "no faults")
		return
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "ELEMENT\tID\tOPERATION\tHITS\tFAULT")
	for _, s := range all {
		rest := field.Of("", s.Fault)
		rest.Remove("element", "operation")
		if with := rest.Child("with"); with != nil {
			text, _ := json.Marshal(s.With) // it came as JSON
			*with = field.Node{Name: with.Name, Kind: field.Symbol, Value: string(text)}
		}
		fmt.Fprintf(table, "%s\t%d\t%s\t%d\t%s\n", s.Element, s.ID, field.Escape(operationOf(cfg, &s.Fault)), s.Hits, rest.Inline())
	}
	table.Flush()
}
