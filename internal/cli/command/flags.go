package command

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/sigtran/transport"
)

// LabFlags are the flags that choose a lab.
type LabFlags struct {
	file, csv string
	transport transport.Kind
	anyNumber bool
	startsLab bool // a command that only finds a lab does not repeat its warnings
}

// AddFile adds the flags that find a lab which is up.
func (f *LabFlags) AddFile(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.file, "lab", "", "the lab `FILE`, which is merged into the default lab")
	cmd.Flags().Var(new(tokenFile), "token-file", "the `FILE` with the token for control ports that are not on loopback (default $"+guard.TokenVariable+")")
}

// tokenFile reads the token, and keeps the file's name for a command that repeats this one.
type tokenFile string

func (*tokenFile) Type() string { return "file" }

func (f *tokenFile) String() string { return string(*f) }

func (f *tokenFile) Set(path string) error {
	*f = tokenFile(path)
	return guard.UseTokenFile(path)
}

// Add adds those too that shape a lab which is to start.
func (f *LabFlags) Add(cmd *cobra.Command) {
	f.AddFile(cmd)
	f.startsLab = true
	cmd.Flags().StringVar(&f.csv, "subscribers", "", "add the subscribers of this `CSV` file, which needs the columns msisdn and imsi")
	cmd.Flags().BoolVar(&f.anyNumber, "any-number", false, "create a subscriber for any unknown number when it is first used")
	cmd.Flags().TextVar(&f.transport, "transport", transport.Auto, "the `TRANSPORT` of M3UA: sctp (kernel), sctp-raw (user space), sctp-udp (RFC 6951), tcp, or auto for the first SCTP that works")
}

// Load returns the lab that the flags describe.
func (f *LabFlags) Load(cmd *cobra.Command) (*lab.Config, error) {
	cfg, err := lab.Load(f.file)
	if err == nil && cmd.Flags().Changed("transport") {
		cfg.Transport = f.transport
	}
	if err == nil && cmd.Flags().Changed("any-number") {
		cfg.AnyNumber = f.anyNumber
	}
	if err == nil && f.csv != "" {
		err = cfg.AddCSV(f.csv)
	}
	if err == nil && cfg.Notice() != "" {
		fmt.Fprintf(Text(cmd.ErrOrStderr()), "%s: note: %s\n", cmd.Root().Name(), cfg.Notice())
	}
	if err == nil && f.startsLab {
		for _, warning := range cfg.Warnings() {
			fmt.Fprintf(Text(cmd.ErrOrStderr()), "%s: warning: %s\n", cmd.Root().Name(), warning)
		}
	}
	return cfg, err
}

// Files lists the files that the flags name.
func (f *LabFlags) Files() []string {
	return slices.DeleteFunc([]string{f.file, f.csv}, func(file string) bool { return file == "" })
}

// HasFile tells whether a lab file was given.
func (f *LabFlags) HasFile() bool { return f.file != "" }

// LoadStanding is Load for a lab that stays up, whose elements other commands must find.
func (f *LabFlags) LoadStanding(cmd *cobra.Command) (*lab.Config, error) {
	cfg, err := f.Load(cmd)
	if err == nil {
		cfg.UseUsualPorts()
	}
	return cfg, err
}

// AddDataFlag adds --data.
func AddDataFlag(cmd *cobra.Command, dir *string) {
	cmd.Flags().StringVar(dir, "data", "", "keep the state in `DIR`, with a file for each element (default in memory)")
}

// AddPprofFlag adds --pprof.
func AddPprofFlag(cmd *cobra.Command, on *bool) {
	cmd.Flags().BoolVar(on, "pprof", false, "serve Go profiles at /debug/pprof/ on each control port")
}

// CreateOutput opens the file that a flag names, before the work whose result it is to hold.
func CreateOutput(flag, path string) (*os.File, error) {
	// `run --junit my.yaml`, with the report's name forgotten, must not empty a scenario.
	if ext := filepath.Ext(path); ext == ".yaml" || ext == ".yml" {
		return nil, fmt.Errorf("%s %s would overwrite a YAML file: put the name of the output after %s", flag, path, flag)
	}
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	var file *os.File
	if err == nil {
		file, err = os.Create(path)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	return file, nil
}
