// Package complete gives the shell the values of flags and arguments.
package complete

import (
	"encoding"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/sigtran/transport"
)

// A Source lists what may follow a command's arguments so far.
type Source func(cmd *cobra.Command, args []string) []string

// Words is a fixed list.
func Words(words ...string) Source {
	return func(*cobra.Command, []string) []string { return words }
}

// Strings is a fixed list of named strings.
func Strings[T ~string](values []T) Source {
	return func(*cobra.Command, []string) (words []string) {
		for _, v := range values {
			words = append(words, string(v))
		}
		return words
	}
}

// enumeration points to a value that is written and read by its name.
type enumeration[T any] interface {
	*T
	fmt.Stringer
	encoding.TextUnmarshaler
}

// Names is a Source of the names that T's parser takes. T's values must count from zero.
func Names[T ~uint8, P enumeration[T]](*cobra.Command, []string) (names []string) {
	for value := T(0); value < math.MaxUint8; value++ {
		name := P(&value).String()
		var parsed T
		err := P(&parsed).UnmarshalText([]byte(name))
		if err != nil || parsed != value || name == strconv.Itoa(int(value)) {
			break
		}
		names = append(names, name)
	}
	return names
}

// FromLab lists names of the lab that --lab chooses. A lab with a mistake has none.
func FromLab(names func(cfg *lab.Config, args []string) []string) Source {
	return func(cmd *cobra.Command, args []string) []string {
		file, _ := cmd.Flags().GetString("lab")
		cfg, err := lab.Load(file)
		if err != nil {
			return nil
		}
		return names(cfg, args)
	}
}

// One completes a single word.
func One(source Source) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		return starting("", typed, source(cmd, args)), cobra.ShellCompDirectiveNoFileComp
	}
}

// List completes the last of several words with commas between them.
func List(source Source) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		i := strings.LastIndexByte(typed, ',') + 1
		return starting(typed[:i], typed[i:], source(cmd, args)), cobra.ShellCompDirectiveNoFileComp
	}
}

// Places completes each argument from the source at its place.
func Places(sources ...Source) cobra.CompletionFunc {
	return One(func(cmd *cobra.Command, args []string) []string {
		if len(args) >= len(sources) {
			return nil
		}
		return sources[len(args)](cmd, args)
	})
}

// starting leaves out a word with a control character: it is from a user's file, and the
// shell would take it for two, or send it to the terminal.
func starting(before, typed string, words []string) (found []string) {
	for _, word := range words {
		if strings.HasPrefix(word, typed) && !strings.ContainsFunc(word, unicode.IsControl) && !slices.Contains(found, before+word) {
			found = append(found, before+word)
		}
	}
	return found
}

// Files completes the names of files with these extensions.
func Files(extensions ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
}

// The completions of any file's name, and of a folder's.
var (
	AnyFile = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	Folder  = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
)

// Flags are completions by a flag's name, which means the same in every command.
type Flags map[string]cobra.CompletionFunc

var common = Flags{
	"lab":         Files("yaml", "yml"),
	"subscribers": Files("csv", "tsv", "txt"),
	"pcap":        Files("pcap"),
	"transport":   One(Names[transport.Kind]),
	"log-level":   One(Words("debug", "info", "warn", "error")),
}

// Attach completes the flags of cmd and of the commands below it that have no completion
// yet. One that flags does not name gets file names only if its help speaks of them.
func Attach(cmd *cobra.Command, flags Flags) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		complete := flags[f.Name]
		switch value, _ := pflag.UnquoteUsage(f); {
		case complete != nil:
		case common[f.Name] != nil:
			complete = common[f.Name]
		case value == "DIR":
			complete = Folder
		case value == "FILE" || value == "PATH":
			complete = AnyFile
		default:
			complete = cobra.NoFileCompletions
		}
		_ = cmd.RegisterFlagCompletionFunc(f.Name, complete) // it refuses a flag that has one
	})
	if cmd.ValidArgsFunction == nil && !cmd.HasSubCommands() {
		cmd.ValidArgsFunction = cobra.NoFileCompletions
	}
	for _, below := range cmd.Commands() {
		Attach(below, flags)
	}
}
