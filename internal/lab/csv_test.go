package lab

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fromCSV lists the subscribers that a file adds to the default lab.
func fromCSV(t *testing.T, text string) (string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "s.csv")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	cfg := Default()
	if err := cfg.AddCSV(path); err != nil {
		return "", err
	}
	var got []string
	err := cfg.Clone().EachSubscriber(func(name string, s *Subscriber) error {
		if usual := Default().Subscribers[name]; usual == nil || usual.MSISDN != s.MSISDN || s.Detached {
			got = append(got, fmt.Sprint(name, ":", s.MSISDN, ":", s.IMSI, ":", s.Detached))
		}
		return nil
	})
	return strings.Join(got, " "), err
}

func TestCSVRows(t *testing.T) {
	for text, want := range map[string]string{
		"name,msisdn,imsi,detached\ndora,447700900104,001010000000104,yes\n,447700900105,001010000000105,\n": "dora:447700900104:001010000000104:true :447700900105:001010000000105:false",
		"name,msisdn,imsi,last_name\nDora Example,447700900104,001010000000104,x\n":                          ":447700900104:001010000000104:false",
		"msisdn,imsi,detached\n447700900102,001010000000102,true\n":                                          "b:447700900102:001010000000102:true",
		"name,msisdn,imsi\nb,447700900202,001010000000202\n":                                                 "b:447700900202:001010000000202:false",
	} {
		if got, err := fromCSV(t, text); err != nil || got != want {
			t.Errorf("%s got %s, %v\nwant %s", text, got, err, want)
		}
	}
}

func TestCSVRefusals(t *testing.T) {
	const head, row = "msisdn,imsi\n", "447700900104,001010000000104\n"
	for text, want := range map[string]string{
		row:  "s.csv:1: no header",
		head: "no row under the header",
		head + row + "\n447700900104,001010000000105\n":     "s.csv:4: duplicate subscriber: line 2 already has the number 447700900104",
		head + row + "447700900105,001010000000104\n":       "s.csv:3: duplicate subscriber: line 2 already has the IMSI 001010000000104",
		head + "447700900104\n":                             `s.csv:2: "" is not an IMSI`,
		head + "447,700,900,104,001010000000104\n":          "s.csv:2: the row has 5 cells",
		head + `"` + row + row:                              "s.csv:2: a quote is opened",
		"msisdn,imsi,detachde\n" + row:                      `s.csv:1: unknown column "detachde": did you mean "detached"?`,
		"msisdn,imsi,at\n447700900104,001010000000104,vmcs": `s.csv:2: at: unknown element "vmcs"`,
	} {
		if _, err := fromCSV(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s got %v\nwant %s", text, err, want)
		}
	}
}

func TestRangeRefusals(t *testing.T) {
	const first = "ranges:\n- {msisdn: 999000, imsi: 001019000000000, count: 1000}\n"
	for text, want := range map[string]string{
		first + "- {msisdn: 999999, imsi: 001018000000000, count: 1}":        ":3: ranges, item 2: it overlaps range 1",
		"ranges:\n- {msisdn: 999000, imsi: 001019000000000, count: 1001}":    "need more than its 6 digits",
		"ranges:\n- {msisdn: 447700900100, imsi: 001019000000000, count: 2}": "of subscriber a",
	} {
		if _, err := load(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant %s", text, err, want)
		}
	}
}
