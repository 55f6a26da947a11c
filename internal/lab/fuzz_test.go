package lab

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fuzzFile checks that load either refuses a file by its name, or makes a lab that the elements can be given.
func fuzzFile(f *testing.F, load func(path string) (*Config, error), seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	path := filepath.Join(f.TempDir(), "fuzzed")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "subscribers_csv") {
			t.Skip("it would read another file")
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		cfg, err := load(path)
		if err != nil {
			if !strings.HasPrefix(err.Error(), path+":") {
				t.Errorf("the error has no place: %v", err)
			}
			return
		}
		clone := cfg.Clone()
		clone.Directory()
		for name, s := range cfg.Subscribers {
			if got := clone.Subscribers[name]; got == nil || got.MSISDN != s.MSISDN || got.IMSI != s.IMSI {
				t.Errorf("subscriber %q is %+v, and reaches the elements as %+v", name, s, got)
			}
		}
	})
}

func FuzzLoad(f *testing.F) {
	seeds := []string{"variant: ansi\nelements:\n  hlr: {point_code: 1-2-3}\n  smsc: none\nsubscribers:\n  c: none\n  d: {msisdn: +999 1-234, imsi: 001010000000104}\n"}
	pages, _ := filepath.Glob("../../docs/*/*.md")
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			f.Fatal(err)
		}
		for _, block := range strings.Split(string(text), "```yaml")[1:] {
			if block, _, _ = strings.Cut(block, "```"); !strings.Contains(block, "steps:") && !strings.Contains(block, "subscribers_csv") {
				seeds = append(seeds, block)
			}
		}
	}
	fuzzFile(f, Load, seeds...)
}

func FuzzCSV(f *testing.F) {
	fuzzFile(f, func(path string) (*Config, error) {
		cfg := Default()
		return cfg, cfg.AddCSV(path)
	},
		"name,msisdn,imsi,at\nd,+999 1234,001010000000104,vmsc\na,447700900102,001010000000105,\n",
		"\uFEFFMy list\r\nIMSI;MSISDN\r\n=\"001010000000104\";4.477E+11\r\n")
}
