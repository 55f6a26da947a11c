package lab_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// overlaid is the default lab with each text merged in turn.
func overlaid(texts ...string) (*lab.Config, error) {
	cfg := lab.Default()
	for _, text := range texts {
		docs, err := yamlx.Parse("lab.yaml", []byte(text))
		if err == nil {
			err = cfg.Overlay(docs[0])
		}
		if err != nil {
			return nil, err
		}
	}
	return cfg, nil
}

func TestReplicasGetTheirOwnNumbersAndAddresses(t *testing.T) {
	t.Parallel()
	const pods = "elements: {hlr: {replicas: 3, listen: hlr-*.hlr:2905, control: 10.0.0.1:9000}, hlr-2: {point_code: 77, map_version: 1}}"
	for want, texts := range map[string][]string{
		"hlr 447700900001 1 127.0.0.1:2905 127.0.0.1:8001 0; hlr-1 44770090000101 3001 127.0.0.1:2921 127.0.0.1:8013 0; ": {"elements: {hlr: {replicas: 2}}"},
		"hlr 447700900001 1 hlr-0.hlr:2905 10.0.0.1:9000 0; hlr-1 44770090000101 3001 hlr-1.hlr:2905 10.0.0.1:9001 0; " +
			"hlr-2 44770090000102 77 hlr-2.hlr:2905 10.0.0.1:9002 1; ": {pods},
		"hlr 4477009007 1 hlr-0.hlr:2905 10.0.0.1:9000 2; hlr-1 447700900701 3001 hlr-1.hlr:2905 10.0.0.1:9001 2; ": {
			pods, "elements: {hlr: {replicas: 2, gt: 4477009007, map_version: 2}}",
		},
		"": {pods, "elements: {hlr: none}"},
	} {
		cfg, err := overlaid(texts...)
		if err != nil {
			t.Fatal(err)
		}
		cfg.UseUsualPorts()
		got := ""
		for _, name := range cfg.Names(lab.HLR) {
			e := cfg.Elements[name]
			got += fmt.Sprintf("%s %s %d %s %s %d; ", name, e.GT, e.PointCode, e.Listen, e.Control, e.MAPVersion)
		}
		if got != want {
			t.Errorf("%q gives\n%s, not\n%s", texts, got, want)
		}
	}
}

func TestMistakesWithReplicas(t *testing.T) {
	t.Parallel()
	const two = "elements: {hlr: {replicas: 2}}\n"
	for want, texts := range map[string][]string{
		`only the role hlr or vmsc has "replicas"`: {"elements: {gmsc: {replicas: 2}}"},
		"at most 100":                        {"elements: {hlr: {replicas: 101}}"},
		"use at most 13 digits":              {"elements: {hlr: {replicas: 2, gt: 44770090000111}}"},
		"hlr-1 cannot be removed alone":      {two, "elements: {hlr-1: none}"},
		"already has an element hlr-1":       {"elements: {hlr-1: {role: hlr, gt: 447700900009, point_code: 99}}", two},
		"hlr-1 is a replica of this":         {"elements: {hlr: {replicas: 2}, hlr-1: {role: vmsc}}"},
		"+447700900101 starts with the same": {two + "ranges: [{msisdn: 4477009000000, imsi: 001019000000000, count: 10000}]"},
	} {
		_, err := overlaid(texts...)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, not %q", texts, err, want)
		}
	}
}

// translate picks a rule as Q.714 2.4 does: by selectors, and then by the longest prefix.
func translate(routes []lab.Route, digits bcd.Digits, plan, translationType uint8) (to string) {
	best := -1
	for _, r := range routes {
		rank, fits := r.Prefix.Len(), digits.HasPrefix(r.Prefix.Digits)
		for selector, value := range map[*uint8]uint8{r.NumberingPlan: plan, r.TranslationType: translationType} {
			if selector != nil {
				rank, fits = rank+100, fits && *selector == value
			}
		}
		if fits && rank > best {
			best, to = rank, r.To
		}
	}
	return to
}

func TestEveryNumberOfASliceIsRoutedToItsHLR(t *testing.T) {
	t.Parallel()
	const sliced = "elements: {hlr: {replicas: 3}, vmsc: {replicas: 2}}\nranges: [{msisdn: 447700900487, imsi: 001019000000951, count: 250}]"
	for _, c := range []struct{ more, at string }{
		{"trace: true", "gmsc"}, {"variant: ansi", "vmsc-1"}, {"elements: {stp: {role: stp, point_code: 9, translate: true}}", "stp"}, {"networks: {abroad: {}}", "stp"},
	} {
		cfg, err := overlaid(sliced, c.more)
		if err != nil {
			t.Fatal(err)
		}
		routes, shares := cfg.RoutesAt(c.at), map[string]int{}
		for i := range cfg.Ranges[0].Count {
			msisdn, imsi := cfg.Ranges[0].Numbers().At(i)
			s := cfg.Listed(imsi)
			shares[s.HLR]++
			shares[s.At]++
			ways := []string{translate(routes, msisdn, 1, 0), translate(routes, imsi, lab.PlanE212, 0)}
			if c.more == "variant: ansi" {
				ways = append(ways, translate(routes, imsi, 0, lab.TypeIMSI))
			}
			if n := cfg.Networks["home"]; n != nil {
				ways = append(ways, translate(routes, n.HLRTitle(imsi, cfg.Variant).GlobalTitle.Digits, lab.PlanE214, 0))
			}
			for _, to := range ways {
				if to != s.HLR || s.MSISDN.Digits != msisdn {
					t.Fatalf("with %s, +%s of %s is routed to %v", c.more, msisdn, s.HLR, ways)
				}
			}
		}
		if got, want := fmt.Sprint(shares), "map[hlr:84 hlr-1:83 hlr-2:83 vmsc:125 vmsc-1:125]"; got != want {
			t.Errorf("the shares are %s, not %s", got, want)
		}
		if to := translate(routes, bcd.MustParse("447700900737"), 1, 0); to != "hlr" {
			t.Errorf("the number after the range is routed to %s", to)
		}
	}
}

func TestALabsOwnRuleComesBeforeThoseOfSlices(t *testing.T) {
	t.Parallel()
	for rule, want := range map[string]string{"{prefix: 999, to: hlr}": "hlr-1", "{prefix: 999, to: iwmsc}": "iwmsc"} {
		cfg, err := overlaid("elements: {hlr: {replicas: 2}}\nranges: [{msisdn: 999000000000, imsi: 001019000000000, count: 10}]\nroutes: [" + rule + "]")
		if err != nil {
			t.Fatal(err)
		}
		if to := translate(cfg.RoutesAt("gmsc"), bcd.MustParse("999000000009"), 1, 0); to != want {
			t.Errorf("with %s the last number goes to %s, not to %s", rule, to, want)
		}
	}
}
