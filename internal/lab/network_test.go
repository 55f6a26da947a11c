package lab

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func parseNetworks(t *testing.T, text string) *Config {
	t.Helper()
	cfg, err := Parse("f.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return cfg
}

func TestANetworkGetsDefaultElementsAndSubscribers(t *testing.T) {
	cfg := parseNetworks(t, "networks:\n  abroad:\n  rival: {country_code: 44}\n")
	hlr, b := cfg.Elements["abroad-hlr"], cfg.Subscribers["rival-b"]
	got := fmt.Sprint(cfg.NetworkNames(), cfg.NamesIn("abroad"), hlr.GT, hlr.PointCode, b.MSISDN, b.IMSI, cfg.Networks["rival"].MobileTitle())
	want := "[home abroad rival] [abroad-vmsc abroad-iwmsc abroad-smsc abroad-gmsc abroad-hlr abroad-stp] 999710000001 101 441632960102 001020000000102 44163"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	served := []string{cfg.Home(b), cfg.Serving(b), cfg.Gateway("rival-smsc", GMSC), cfg.First(STP), cfg.Home(cfg.Subscribers["a"])}
	if !slices.Equal(served, []string{"rival-hlr", "rival-vmsc", "rival-gmsc", "stp", "hlr"}) {
		t.Errorf("got %v", served)
	}
}

func TestAFileChangesTheDefaultsOfANetwork(t *testing.T) {
	cfg := parseNetworks(t, `
networks: {uk: {mcc: 001, mnc: 01}, abroad: {}}
elements:
  abroad-gmsc: {map_version: 2}
  theirs: {role: hlr, network: abroad, gt: 999710000077, point_code: 77}
subscribers: {abroad-c: none}`)
	if cfg.HomeNetwork() != "uk" || cfg.Elements["abroad-hlr"] != nil || cfg.Home(cfg.Subscribers["abroad-a"]) != "theirs" || cfg.Subscribers["abroad-c"] != nil {
		t.Errorf("home is %s, with the elements %v", cfg.HomeNetwork(), cfg.Names())
	}
}

func TestOneNetworkChangesNoLinkAndNoRoute(t *testing.T) {
	cfg := parseNetworks(t, "networks: {home: {trunk_prefix: 9}}")
	if cfg.Wiring() != Default().Wiring() || !reflect.DeepEqual(cfg.RoutesAt("gmsc"), Default().RoutesAt("gmsc")) {
		t.Errorf("the links are %v", cfg.AllLinks())
	}
}

func TestTheDefaultLabFollowsTheNumbersOfHome(t *testing.T) {
	cfg := parseNetworks(t, "networks: {home: {mcc: 999, mnc: 50, country_code: 999, ranges: [99950]}}\nelements: {router: {role: router}}")
	got := fmt.Sprint(cfg.Subscribers["b"].MSISDN, cfg.Subscribers["b"].IMSI, cfg.Elements["hlr"].GT, cfg.Elements["router"].GT)
	if got != "999500000102 999500000000102 999500000001 999500000011" {
		t.Error(got)
	}
}

func TestMistakesInNetworks(t *testing.T) {
	for text, want := range map[string]string{
		"networks: {x: {mcc: 12}}":                                    `mcc: "12" has too many or too few digits`,
		"networks: {x: {country_code: 33}}":                           "add ranges",
		"networks: {x: {ranges: [4477]}}":                             "write the country code 999",
		"networks: {home: {}, x: {mcc: 001, mnc: 010}}":               "already has the IMSIs that start with 00101",
		"networks: {x: {}, y: {ranges: [99971]}}":                     "already holds one of its ranges",
		"networks: {x: {}}\nelements: {x-stp: none}":                  "it needs an STP",
		"elements: {hlr: {network: x}}":                               "the lab has no networks",
		"networks: {abroad: {}}\nsubscribers: {a: {network: abrod}}":  `did you mean "abroad"`,
		"networks: {abroad: {}}\nsubscribers: {a: {network: abroad}}": "start it with 99901",
		"networks: {x: {}}\nsubscribers: {x-a: {msisdn: 99800}}":      "no network holds +99800",
	} {
		_, err := Parse("f.yaml", []byte(text))
		if err == nil || !strings.HasPrefix(err.Error(), "f.yaml:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
