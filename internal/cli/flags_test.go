package cli

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var update = flag.Bool("update", false, "rewrite testdata/flags.txt, and the pages of commands and audit rules")

// eachFlag visits the flags that users see. The element binaries are the commands under "element".
func eachFlag(cmd *cobra.Command, visit func(cmd *cobra.Command, f *pflag.Flag, placeholder string)) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if placeholder, _ := pflag.UnquoteUsage(f); !f.Hidden {
			visit(cmd, f, placeholder)
		}
	})
	for _, sub := range cmd.Commands() {
		eachFlag(sub, visit)
	}
}

func hasDefault(f *pflag.Flag) bool {
	return !slices.Contains([]string{"", "false", "0", "[]"}, f.DefValue)
}

func TestFlagsStay(t *testing.T) {
	const golden = "testdata/flags.txt"
	var got []string
	eachFlag(rootCommand(), func(cmd *cobra.Command, f *pflag.Flag, placeholder string) {
		line := strings.TrimSpace(fmt.Sprintf("%s --%s %s", cmd.CommandPath(), f.Name, placeholder))
		if f.Shorthand != "" {
			line += ", -" + f.Shorthand
		}
		if hasDefault(f) {
			line += " = " + f.DefValue
		}
		got = append(got, line+"\n")
	})
	if *update {
		if err := os.WriteFile(golden, []byte(strings.Join(got, "")), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(golden)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), strings.Join(got, "")); diff != "" {
		t.Errorf("a released flag must stay as it is; for a new one, run this test with -update:\n%s", diff)
	}
}

func TestFlagsHaveOneStyle(t *testing.T) {
	takes := map[string]string{}
	eachFlag(rootCommand(), func(cmd *cobra.Command, f *pflag.Flag, placeholder string) {
		name := cmd.CommandPath() + " --" + f.Name
		if placeholder != strings.ToUpper(placeholder) {
			t.Errorf("%s: name its value in capitals between backquotes, not as %q", name, placeholder)
		}
		if f.Name == "name" && cmd.Parent().Name() == "element" {
			return // an element's own name, in a program of its own
		}
		if other, seen := takes[f.Name]; seen && other != placeholder {
			t.Errorf("%s takes %q, and elsewhere %q", name, placeholder, other)
		}
		takes[f.Name] = placeholder
	})
}

func TestDurationFlagsTakeDays(t *testing.T) {
	eachFlag(rootCommand(), func(cmd *cobra.Command, f *pflag.Flag, placeholder string) {
		if placeholder != "DURATION" || f.Value.Type() == "string" { // those are read as a file's keys
			return
		}
		if err := f.Value.Set("2d"); err != nil || f.Value.String() != (48*time.Hour).String() {
			t.Errorf("%s --%s 2d gives %v, %v", cmd.CommandPath(), f.Name, f.Value, err)
		}
	})
}
