package lab

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
)

// fuzzFile checks that load either refuses a file by its name, or makes a lab that the elements can be given.
func fuzzFile(f *testing.F, load func(path string) (*Config, error), seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	path := filepath.Join(f.TempDir(), "fuzzed")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "_csv") {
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
		checkUsable(t, cfg)
	})
}

// checkUsable asks of an accepted lab what its elements ask when they start.
func checkUsable(t *testing.T, cfg *Config) {
	t.Helper()
	var sent Config
	data, err := json.Marshal(cfg)
	if err == nil {
		err = json.Unmarshal(data, &sent)
	}
	if err == nil {
		err = sent.Validate()
	}
	if err != nil {
		t.Fatalf("the elements refuse the lab: %v\n%s", err, data)
	}
	for name, s := range cfg.Subscribers {
		if got := sent.Subscribers[name]; got == nil || got.MSISDN != s.MSISDN || got.IMSI != s.IMSI {
			t.Errorf("subscriber %q is %+v, and reaches the elements as %+v", name, s, got)
		}
	}
	if nodes := sent.Directory(); len(nodes) != len(cfg.Elements) {
		t.Errorf("%d elements make %d nodes", len(cfg.Elements), len(nodes))
	}
	if name := cmp.Or(sent.First(STP), sent.First(GMSC)); name != "" {
		for _, r := range sent.RoutesAt(name) {
			if sent.Elements[r.To] == nil {
				t.Errorf("%s has a route to %q, which does not exist", name, r.To)
			}
		}
	}
	var inRanges, inSlices uint64
	for _, r := range sent.Ranges {
		inRanges += r.Count
	}
	for _, r := range sent.Slices() {
		inSlices += r.Count
	}
	if inSlices != inRanges {
		t.Errorf("the replicas share %d of %d subscribers", inSlices, inRanges)
	}
}

func FuzzLoad(f *testing.F) {
	seeds := []string{
		"variant: ansi\nelements:\n  hlr: {point_code: 1-2-3}\n  smsc: none\nsubscribers:\n  c: none\n  d: {msisdn: +999 1-234, imsi: 001010000000104}\n",
		"elements: {hlr: {replicas: 3, listen: '127.0.0.1:29*0'}, vmsc: {replicas: 2}, hlr-1: {map_version: 2}}\nranges: [{msisdn: 999000000000, imsi: 001019000000000, count: 1001}]\n",
		"networks: {rival: {country_code: 44, routing_number: D02}, far: {mcc: 999, mnc: 001, ranges: [99972]}}\nported: [{msisdn: 447700900102, to: rival}]\n",
		"faults: [{outcome: expired, probability: 10%}, {element: hlr, error: callBarred, with: {callBarringCause: 1}}, {operation: bind, error: ESME_RBINDFAIL}]\n",
		"elements: {cbc: {role: cbc}, bsc: {role: bsc}, scf: {role: scf}}\nsubscribers: {a: {broadcast_ids: [50, 0x10-4399], barred: [boic], camel: {mo: {service_key: 1}}}}\n",
	}
	pages, _ := filepath.Glob("../../docs/*/*.md")
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			f.Fatal(err)
		}
		for _, block := range strings.Split(string(text), "```yaml")[1:] {
			block, _, _ = strings.Cut(block, "```")
			if !strings.Contains(block, "steps:") && !strings.Contains(block, "_csv") {
				seeds = append(seeds, block)
			}
		}
	}
	fuzzFile(f, Load, seeds...)
}

// FuzzCSV reads a text as a table of ported numbers, and if that fails as one of subscribers.
func FuzzCSV(f *testing.F) {
	networks, err := Parse("lab.yaml", []byte("networks: {rival: {country_code: 44}}"))
	if err != nil {
		f.Fatal(err)
	}
	fuzzFile(f, func(path string) (*Config, error) {
		cfg := networks.Clone()
		cfg.PortedCSV = path
		err := cfg.readPorted(func(number bcd.Digits, to string) {
			cfg.Ported = append(cfg.Ported, Ported{MSISDN: Number{number}, To: to})
		})
		if err == nil || !strings.HasPrefix(err.Error(), path+":") {
			return cfg, err
		}
		cfg = Default()
		return cfg, cfg.AddCSV(path)
	},
		"MSISDN;Operator\n+44 7700 900102;rival\n441632960101;home\n",
		"name,msisdn,imsi,at\nd,+999 1234,001010000000104,vmsc\na,447700900102,001010000000105,\n",
		"\uFEFFMy list\r\nIMSI;MSISDN\r\n=\"001010000000104\";4.477E+11\r\n")
}
