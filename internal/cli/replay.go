package cli

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/smslab/smslab/internal/inspect/field"
)

// notReplayed are the flags of run that choose scenarios or outputs. Any other may change a verdict.
var notReplayed = []string{"tag", "skip-tag", "name", "failed", "watch", "fail-fast", "jobs", "json", "verbose", "logs", "pcap", "junit", "html"}

// replayer makes the command, for a POSIX shell, that plays one scenario of a run again.
type replayer struct{ flags, paths []string }

func newReplayer(flags *pflag.FlagSet, paths []string) *replayer {
	var r replayer
	flags.Visit(func(f *pflag.Flag) {
		switch value := f.Value.String(); {
		case slices.Contains(notReplayed, f.Name):
		case f.NoOptDefVal == "":
			r.flags = append(r.flags, "--"+f.Name, shellWord(value))
		case value == f.NoOptDefVal:
			r.flags = append(r.flags, "--"+f.Name)
		default:
			r.flags = append(r.flags, "--"+f.Name+"="+shellWord(value))
		}
	})
	if slices.ContainsFunc(paths, func(p string) bool { return strings.HasPrefix(p, "-") }) {
		r.paths = []string{"--"}
	}
	for _, p := range paths {
		r.paths = append(r.paths, shellWord(p))
	}
	return &r
}

func (r *replayer) command(name string) string {
	choice := []string{"--name", shellWord(exactPattern(name))}
	return strings.Join(slices.Concat([]string{"smslab", "run"}, r.flags, choice, r.paths), " ")
}

// exactPattern matches only name, and has no character that a report would write as an escape.
func exactPattern(name string) string {
	var b strings.Builder
	for _, r := range name {
		if s := string(r); field.Escape(s) == s {
			b.WriteString(regexp.QuoteMeta(s))
		} else {
			fmt.Fprintf(&b, `\x{%x}`, r)
		}
	}
	return "^" + b.String() + "$"
}

var plainWord = regexp.MustCompile(`^[A-Za-z0-9_./:,+@-]+$`)

func shellWord(s string) string {
	if plainWord.MatchString(s) {
		return s
	}
	if field.Escape(s) == s {
		return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
	}
	var b strings.Builder
	for _, octet := range []byte(s) {
		if octet < ' ' || octet > '~' || octet == '\'' || octet == '\\' {
			fmt.Fprintf(&b, `\%03o`, octet)
		} else {
			b.WriteByte(octet)
		}
	}
	return "$'" + b.String() + "'"
}
