package lab

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/text/yamlx"
)

func load(t *testing.T, text string) (*Config, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "lab.yaml")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return Load(path)
}

func mustLoad(t *testing.T, text string) *Config {
	t.Helper()
	cfg, err := load(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return cfg.Clone()
}

func TestOnlyAnExternalM3UAPeerBearsOnTheTransport(t *testing.T) {
	for text, want := range map[string]bool{
		"elements: {hlr: {external: true}}":                              true,
		"elements: {cbc: {role: cbc}, bsc: {role: bsc, external: true}}": false,
	} {
		if cfg := mustLoad(t, text); !cfg.HasExternal() || cfg.HasExternalM3UA() != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func TestImpliedLinks(t *testing.T) {
	for text, want := range map[string]string{
		"": "vmsc>iwmsc vmsc>hlr gmsc>vmsc gmsc>hlr hlr>iwmsc",
		"elements: {stp: {role: stp, point_code: 9}}":                                                        "vmsc>stp iwmsc>stp gmsc>stp hlr>stp",
		"elements: {hlr: {external: true}}":                                                                  "vmsc>iwmsc vmsc>hlr gmsc>vmsc gmsc>hlr iwmsc>hlr",
		"elements: {hlr: {external: true, listen: none}}":                                                    "vmsc>iwmsc hlr>vmsc gmsc>vmsc hlr>gmsc hlr>iwmsc",
		"elements: {vmsc: none, iwmsc: none}":                                                                "gmsc>hlr",
		"elements: {hlr: {external: true}, vmsc: {external: true, point_code: 1, listen: '127.0.0.1:2905'}}": "iwmsc>vmsc gmsc>vmsc",
	} {
		var links []string
		for _, l := range mustLoad(t, text).AllLinks() {
			links = append(links, l.From+">"+l.To)
		}
		if got := strings.Join(links, " "); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestWhatLiesBehindANeighbour(t *testing.T) {
	cfg := mustLoad(t, `
elements: {east: {role: stp, point_code: 8}, west: {role: stp, point_code: 9}}
links: [{from: gmsc, to: west}, {from: iwmsc, to: west}, {from: west, to: east}, {from: hlr, to: east}, {from: vmsc, to: east}, {from: vmsc, to: west}]`)
	for _, c := range [][3]string{{"west", "east", "[1 8]"}, {"east", "west", "[4 3 9]"}, {"west", "gmsc", "[3]"}, {"gmsc", "west", "[2 4 1 8 9]"}} {
		if got := fmt.Sprint(cfg.Topology().Reached(c[0], c[1])); got != c[2] {
			t.Errorf("%s through %s reaches %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestPointCodesFollowTheVariant(t *testing.T) {
	for text, want := range map[string]string{
		"elements: {hlr: {point_code: 1-2-3}}":                "2067",
		"elements: {hlr: {point_code: 1-2-3}}\nvariant: ansi": "66051",
	} {
		if got := mustLoad(t, text).Elements["hlr"].PointCode.String(); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestFreePortsSpareWhatTheUserReliesOn(t *testing.T) {
	cfg := mustLoad(t, "elements: {gmsc: {external: true, listen: none}, iwmsc: {control: '127.0.0.1:9999'}}")
	cfg.UseFreePorts()
	hlr, iwmsc := cfg.Elements["hlr"], cfg.Elements["iwmsc"]
	if hlr.Listen != "127.0.0.1:2905" || hlr.Control != freePort || iwmsc.Listen != freePort || iwmsc.Control != "127.0.0.1:9999" {
		t.Errorf("hlr %+v\niwmsc %+v", hlr, iwmsc)
	}
}

func TestRefusalsNameTheLineAndTheFix(t *testing.T) {
	for text, want := range map[string]string{
		"elements:\n  x: {gt: 1}":                                  `:2: element "x": it has no role`,
		"elements:\n  hlr:\n    point_code: 16384":                 ":3: point_code: \"16384\" is not an ITU point code",
		"elements:\n  hlr:\n    point_code: 2":                     ":3: element \"hlr\": vmsc already has the point code 2",
		"elements:\n  hlr:\n    listen: 2905":                      ":3: element \"hlr\": listen: \"2905\" is not an address",
		"elements:\n  hrl: none":                                   `:2: nothing to remove: unknown element "hrl": did you mean "hlr"?`,
		"links:\n- {from: gmsc, to: hlr}\n- {from: gmcs, to: hlr}": `:3: links, item 2: unknown element "gmcs": did you mean "gmsc"?`,
		"links:\n- {from: smsc, to: hlr}":                          ":2: links, item 1: an SMSC has no M3UA",
		"routes:\n- {numbering_plan: 16, to: hlr}":                 `:2: routes, item 1: numbering_plan goes up to 15`,
		"routes:\n- {prefix: 44x, to: hlr}":                        `:2: prefix: "44x" is not a prefix`,
		"network_indicator: 7":                                     ":1: network_indicator: 7 is too large",
		"subscribers:\n  b: {at: hlr}":                             `:2: subscriber "b": at: unknown element "hlr"`,
		"subscribers:\n  d: {msisdn: 447700900104}":                `:2: subscriber "d": it has no IMSI`,
	} {
		if _, err := load(t, text); err == nil || !strings.Contains(err.Error(), "lab.yaml"+want) {
			t.Errorf("%s\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestAnAddedElementTakesOverNothing(t *testing.T) {
	cfg := Default()
	for _, text := range []string{
		"elements: {ahlr: {role: hlr, gt: 11, point_code: 11}, agmsc: {role: gmsc, gt: 12, point_code: 12}, vmsc: none, msc2: {role: vmsc, gt: 13, point_code: 13}}",
		"elements: {msc1: {role: vmsc, gt: 14, point_code: 14}}",
	} {
		docs, err := yamlx.Parse("lab.yaml", []byte(text))
		if err == nil {
			err = cfg.Overlay(docs[0])
		}
		if err != nil {
			t.Fatal(err)
		}
		cfg = cfg.Clone()
		b := cfg.Subscribers["b"]
		if got := []string{cfg.Home(b), cfg.Serving(b), cfg.Gateway("smsc", GMSC)}; !slices.Equal(got, []string{"hlr", "msc2", "gmsc"}) {
			t.Errorf("after %s: %v", text, got)
		}
	}
}

func TestAKeyWithNoUseGetsAWarning(t *testing.T) {
	for text, want := range map[string]string{
		"elements: {smsc: {map_version: 2}}":           "element smsc: the role smsc does not use map_version",
		"elements: {hlr: {lmsi: false}}":               "does not use lmsi",
		"elements: {smsc: {point_code: 5}}":            "does not use point_code",
		"elements: {hlr: {handshake: always}}":         "does not use handshake: remove it, or move it to a vmsc or sgsn or gmsc",
		"elements: {gmsc: {demand_handshake: true}}":   "does not use demand_handshake",
		"elements: {hlr: {relay: 127.0.0.1:1}}":        "does not use relay",
		"elements: {cbc: {role: cbc, gt: 4477}}":       "does not use gt",
		"elements: {gmsc: {map_version: 2, ludt: on}}": "",
	} {
		cfg, err := Parse("lab.yaml", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(cfg.Warnings(), "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: %q, want %q", text, got, want)
		}
	}
}
