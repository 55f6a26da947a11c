// Package element is the command line of the element binaries, which link none of smslab's other commands.
package element

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	_ "github.com/smslab/smslab/elements/all"
	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/cli/complete"
	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/spool"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/version"
	"github.com/smslab/smslab/schemas"
	"github.com/smslab/smslab/sigtran/transport"
)

var logFormats = []string{"text", "json"}

type options struct {
	lab               command.LabFlags
	role              lab.Role
	program           node.Program
	name              string
	listen, control   string
	pcap, data        string
	logLevel          slog.Level
	logFormat         string
	supervised, pprof bool
	sendEvents        bool
}

// Main runs the binary of one role and returns its exit code.
func Main(role lab.Role) int { return execute(role, node.AllRoles()) }

func execute(role lab.Role, program node.Program) int {
	growStack()
	return command.Execute(newCommand(role, program))
}

// MainAlone is Main for a binary that links the procedures of no other role, and so needs less memory.
// Its OpenAPI description is the generated file, since to make one takes every role's routes.
func MainAlone(role lab.Role, newElement func(*node.Node) node.Element) int {
	ownRole := func(n *node.Node) (node.Element, error) {
		if n.Role() != role {
			return nil, fmt.Errorf("%s has the role %s: play it with %s, not %s", n.Name(), n.Role(), n.Role().Binary(), role.Binary())
		}
		return newElement(n), nil
	}
	return execute(role, node.Program{NewElement: ownRole, OpenAPI: schemas.OpenAPI})
}

// MainNamed is Main for the role whose binary has that name.
func MainNamed(binary string) int {
	var binaries []string
	for _, role := range Roles() {
		if role.Binary() == binary {
			return Main(role)
		}
		binaries = append(binaries, role.Binary())
	}
	fmt.Fprintf(os.Stderr, "%q names no role: call this program through a link named one of %s\n", binary, strings.Join(binaries, ", "))
	return command.ExitUsage
}

// Roles has the first role of each binary, which plays the others too.
func Roles() (roles []lab.Role) {
	for _, role := range lab.Roles() {
		if !slices.ContainsFunc(roles, func(earlier lab.Role) bool { return earlier.Binary() == role.Binary() }) {
			roles = append(roles, role)
		}
	}
	return roles
}

// Command plays one element of a role.
func Command(role lab.Role) *cobra.Command { return newCommand(role, node.AllRoles()) }

func newCommand(role lab.Role, program node.Program) *cobra.Command {
	f := options{role: role, program: program}
	cmd := &cobra.Command{
		Use:     role.Binary(),
		Short:   role.Description().Summary,
		Long:    role.Description().Summary + ".\n\nWith no flags, it uses its addresses in smslab's default lab, on loopback.\nYou can start the elements of a lab in any order.",
		Args:    cobra.NoArgs,
		Version: version.String(),
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.lab.Add(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.name, "name", "", "the `NAME` of the element in the lab; a pod's name like hlr-0 works too (default the first of this role)")
	if role.Signalling() {
		flags.StringVar(&f.listen, "listen", "", "listen for M3UA at `HOST:PORT` (default the address in the lab)")
	}
	flags.StringVar(&f.control, "control", "", "serve the control API at `HOST:PORT` (default the address in the lab)")
	flags.StringVar(&f.pcap, "pcap", "", "write the element's signalling to `FILE`")
	command.AddDataFlag(cmd, &f.data)
	command.AddPprofFlag(cmd, &f.pprof)
	flags.TextVar(&f.logLevel, "log-level", slog.LevelInfo, "the log `LEVEL`: debug, info, warn or error")
	flags.StringVar(&f.logFormat, "log-format", "text", "the log `FORMAT`: text or json")
	flags.BoolVar(&f.supervised, "supervised", false, "take the lab from smslab on standard input")
	flags.Lookup("supervised").Hidden = true
	flags.BoolVar(&f.sendEvents, launch.EventsFlag, false, "pass each event to smslab, for its capture")
	flags.Lookup(launch.EventsFlag).Hidden = true
	complete.Attach(cmd, complete.Flags{
		"log-format": complete.One(complete.Words(logFormats...)),
		"name":       complete.One(complete.FromLab(func(cfg *lab.Config, _ []string) []string { return playable(cfg, role) })),
	})
	return cmd
}

func (f *options) run(cmd *cobra.Command) error {
	command.AsService(cmd)
	lines := spool.NewLog(cmd.ErrOrStderr())
	defer lines.Finish()
	log, err := f.logger(lines)
	if err != nil {
		return err
	}
	lines.SetNotices(log)
	opts := node.Options{Data: f.data, Log: log, Pprof: f.pprof, LabFile: f.lab.HasFile()}
	if f.supervised {
		if f.sendEvents {
			defer launch.SendEvents(&opts)()
		}
		err = launch.Supervised(cmd.Context(), f.program, f.name, opts)
		if errors.Is(err, syscall.EADDRINUSE) {
			return &command.ExitError{Code: launch.ExitAddressInUse, Cause: err}
		}
		return command.NoLab(err)
	}
	cfg, err := f.config(cmd)
	if err != nil {
		return err
	}
	if cfg.Transport, err = transport.Resolve(cfg.Transport, cfg.HasExternalM3UA() && cfg.Elements[f.name].Role.Signalling()); err != nil {
		return command.NoLab(err)
	}
	if f.pcap != "" {
		file, err := command.CreateOutput("--pcap", f.pcap)
		if err != nil {
			return err
		}
		defer file.Close()
		opts.Pcap = file
	}
	n, err := f.program.Listen(cfg, f.name, opts)
	if errors.Is(err, guard.ErrNoToken) {
		return err // bad usage, as it is for the page
	}
	if err != nil {
		return command.NoLab(err)
	}
	defer n.Close()
	if err := n.Connect(cfg); err != nil {
		return command.NoLab(err)
	}
	select {
	case <-cmd.Context().Done():
		return nil
	case err := <-n.Failed():
		return command.NoLab(err)
	}
}

func (f *options) logger(w io.Writer) (*slog.Logger, error) {
	opts := &slog.HandlerOptions{Level: f.logLevel}
	switch f.logFormat {
	case "text":
		return slog.New(slog.NewTextHandler(w, opts)), nil
	case "json":
		return slog.New(slog.NewJSONHandler(w, opts)), nil
	}
	return nil, suggest.Unknown("--log-format", f.logFormat, logFormats)
}

// playable lists the elements that a role's binary can play, after adding its usual one if it must.
func playable(cfg *lab.Config, role lab.Role) []string {
	cfg.AddDefault(role)
	return slices.DeleteFunc(cfg.Names(), func(name string) bool { return cfg.Elements[name].Role.Binary() != role.Binary() })
}

// config loads the lab, finds this element in it and applies the flags.
func (f *options) config(cmd *cobra.Command) (*lab.Config, error) {
	cfg, err := f.lab.LoadStanding(cmd)
	if err != nil {
		return nil, err
	}
	names := playable(cfg, f.role)
	f.name = cfg.ElementOfPod(f.name)
	switch {
	case len(names) == 0:
		return nil, errors.New("the lab has no element of the role " + string(f.role) + ": add one under elements")
	case f.name == "":
		f.name = names[0]
	case !slices.Contains(names, f.name):
		return nil, fmt.Errorf("--name: %w", suggest.Unknown(string(f.role), f.name, names))
	}
	self := cfg.Elements[f.name]
	if self.External { // to the others, who have chosen by that which end of a link dials
		cfg.Links, self.External = cfg.AllLinks(), false
	}
	if f.listen != "" {
		self.Listen = f.listen
	}
	if f.control != "" {
		self.Control = f.control
	}
	return cfg, cfg.Validate()
}
