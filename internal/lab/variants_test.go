package lab

import (
	"strings"
	"testing"
	"unicode/utf16"
)

func TestACSVFileReadsAlikeHoweverItWasSaved(t *testing.T) {
	const plain, want = "name,msisdn,imsi\ndora,447700900104,001010000000104\n", "dora:447700900104:001010000000104:false"
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + strings.ReplaceAll(plain, ",", "\t"))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, text := range []string{
		string(wide), "\uFEFF" + strings.ReplaceAll(plain, "\n", "\r\n") + "\x1a",
		"sep=;\nTest SIMs;;\n\nIMSI; Phone Number ;Name\n;;\n'001010000000104;+44 (0)7700 900-104;dora\n",
		"name,msisdn,imsi\ndora,=\"00447700900104\",\"=\"\"001010000000104\"\"\"\n",
		"name,msisdn,imsi,Stra\xdfe\ndora,447700900104.0,001010000000104,K\xf6ln\n",
		"name,msisdn,imsi,memory,barred,msisdn alert\ndora,447700900104,001010000000104,12.0,\"mo, mt\",+44 7700 900204\n",
	} {
		if got, err := fromCSV(t, text); err != nil || got != want {
			t.Errorf("%q: %s, %v", text, got, err)
		}
	}
}

func TestACSVFileIsRefusedWhereItCannotBeKnown(t *testing.T) {
	for row, want := range map[string]string{
		"dora,4.477E+11,001010000000104,":         "a spreadsheet has rounded it",
		"dora,447700900104,1010000000104,":        "lost its leading zeros",
		"dora,07700900104,001010000000104,":       "as a national number does",
		"j\xf6rg,447700900104,001010000000104,":   "name: byte 0xF6 is not UTF-8",
		"dora,447700900104,001010000000104,1.200": `"1.200" is not a whole number`,
		"Total,,,3": "neither msisdn nor imsi",
	} {
		_, err := fromCSV(t, "name,msisdn,imsi,memory\n\n"+row)
		if err == nil || !strings.Contains(err.Error(), "s.csv:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", row, err, want)
		}
	}
}

func TestLabFilesTakeNumbersAsWritten(t *testing.T) {
	cfg, err := load(t, "# f\xfcr Dora\r\nsubscribers:\r\n  dora: {msisdn: 0044 7700 900-104, imsi: 001 01 0000000104}\r\n")
	if err != nil {
		t.Fatal(err)
	}
	for _, id := range []string{"447700900104", "+44 (0)7700 900104", "00447700900104", "001010000000104"} {
		if name, _ := cfg.FindSubscriber(id); name != "dora" {
			t.Errorf("%q finds %q", id, name)
		}
	}
	for text, want := range map[string]string{
		"\nsubscribers: {j\xf6rg: {}}":      ":2: byte 0xF6 is not UTF-8",
		"transport:\u00a0tcp\nvariant: itu": ":1: a no-break space",
	} {
		if _, err := load(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
}
