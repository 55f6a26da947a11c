package cli

import (
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/complete"
	"github.com/smslab/smslab/internal/follow"
	"github.com/smslab/smslab/internal/inspect/decode"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/load"
	"github.com/smslab/smslab/internal/proto/cbsp"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/cbs"
	"github.com/smslab/smslab/sms/tpdu"
)

// addCompletions tells the shell what smslab's arguments and flags take.
func addCompletions(root *cobra.Command) {
	subscribers := complete.FromLab(func(cfg *lab.Config, _ []string) []string { return cfg.SubscriberNames() })
	subscriber, yaml := complete.Places(subscribers), complete.Files("yaml", "yml")
	arguments := map[string]cobra.CompletionFunc{
		"run": yaml, "list": yaml, "check": yaml, "init": complete.Folder, "decode": complete.AnyFile, "audit": complete.AnyFile,
		"inbox": subscriber, "attach": subscriber, "detach": subscriber, "modem": subscriber,
		"tail":      complete.One(subscribers),
		"advance":   complete.Places(complete.Words("1m", "5m", "1h", "1d")),
		"send":      complete.Places(subscribers, subscribers),
		"fault":     complete.Places(complete.FromLab(faultTargets), complete.FromLab(operationsAt)),
		"broadcast": complete.Places(complete.Words("replace", "kill", "status", "load", "reset")),
	}
	for _, cmd := range root.Commands() {
		cmd.ValidArgsFunction = arguments[cmd.Name()]
	}
	actions, _, _ := root.Find([]string{"subscriber"})
	for _, cmd := range actions.Commands() {
		cmd.ValidArgsFunction = subscriber
	}
	complete.Attach(root, complete.Flags{
		"subscriber": complete.One(subscribers), "from": complete.One(subscribers), "to": complete.One(subscribers),
		"junit": complete.Files("xml"), "html": complete.Files("html"), "csv": complete.Files("csv"),

		"tag":       complete.List(tagsOf),
		"skip-tag":  complete.List(tagsOf),
		"element":   complete.List(complete.FromLab(func(cfg *lab.Config, _ []string) []string { return cfg.Names() })),
		"operation": complete.List(func(*cobra.Command, []string) []string { return follow.Operations() }),
		"protocol":  complete.List(complete.Words(follow.Protocols...)),
		"mode":      complete.One(complete.Strings(launch.Modes)),
		"flow":      complete.List(complete.Words(load.FlowNames()...)),
		"layer":     complete.One(complete.Strings(decode.Layers)),
		"direction": complete.One(complete.Names[tpdu.Direction]),
		"variant":   complete.One(complete.Words(variantNames()...)),
		"alphabet":  complete.One(complete.Names[alphabet.Alphabet]),
		"class":     complete.One(complete.Names[tpdu.Class]),
		"error":     complete.One(complete.FromLab(errorsAt)),
		"outcome":   complete.One(complete.Words(lab.OutcomeNames()...)),
		"receipt":   complete.One(complete.Words(lab.ReceiptFaultNames()...)),
		"category":  complete.One(complete.Names[cbsp.Category]),
		"scope":     complete.One(complete.Names[cbs.Scope]),
		"channel":   complete.One(complete.Names[cbsp.Channel]),
		"area":      complete.List(complete.FromLab(areasOf)),
		"cbc":       complete.One(complete.FromLab(func(cfg *lab.Config, _ []string) []string { return cfg.Names(lab.CBC) })),
	})
}

// tagsOf lists the tags of the scenarios at paths, or else of the embedded suite.
func tagsOf(cmd *cobra.Command, paths []string) []string {
	return complete.FromLab(func(cfg *lab.Config, _ []string) (tags []string) {
		all, _ := gather(paths, cfg) // files with mistakes have none
		for _, s := range all {
			tags = append(tags, s.Tags...)
		}
		slices.Sort(tags)
		return slices.Compact(tags)
	})(cmd, paths)
}

func faultTargets(cfg *lab.Config, _ []string) []string {
	elements := slices.DeleteFunc(cfg.Own(), func(name string) bool { return len(operationsAt(cfg, []string{name})) == 0 })
	return slices.Concat(elements, lab.OutcomeNames(), []string{"clear"})
}

// operationsAt lists what the element that args starts with answers or asks.
func operationsAt(cfg *lab.Config, args []string) (names []string) {
	e := cfg.Elements[args[0]]
	if e == nil {
		return nil
	}
	if e.Role == lab.SMSC {
		return lab.SMPPOperations()
	}
	for _, op := range e.Role.AnswersCAP() {
		names = append(names, op.String())
	}
	for _, op := range gsmmap.Operations() {
		if e.Role.Serves(op) || e.Role.Invokes(op) {
			names = append(names, op.Name)
		}
	}
	return names
}

func errorsAt(cfg *lab.Config, args []string) (names []string) {
	if len(args) > 0 && cfg.Elements[args[0]] != nil && len(cfg.Elements[args[0]].Role.AnswersCAP()) > 0 {
		return trace.CAPErrors()
	}
	return trace.Errors()
}

func areasOf(cfg *lab.Config, _ []string) (names []string) {
	for _, cbc := range cfg.Names(lab.CBC) {
		names = append(names, slices.Sorted(maps.Keys(cfg.Elements[cbc].Areas))...)
	}
	for _, bsc := range cfg.Names(lab.BSC) {
		names = append(names, bsc)
		for _, cell := range cfg.CellsOf(bsc) {
			names = append(names, cell.Name)
		}
	}
	return names
}
