//go:build interop

package sccp

import (
	"bytes"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/testenv"
)

// The corpus has no ANSI address and few of the rarer forms, so tshark reads ours.
func TestInteropTsharkReadsTheExamples(t *testing.T) {
	want := map[string][]string{
		"titles 1 and 2": {"Called Party Digits: 123\n", "Calling Party Digits: 1234\n", "Translation Type: 0x09"},
		"titles 3 and 4": {"PC: 4660", "Called Party Digits: 123\n", "Calling Party Digits: 123\n", "ISDN/mobile"},
		"ANSI":           {"1-2-3", "Home Location Register", "Translation Type: 0x0a", "Calling Party Digits: 123\n"},
		"XUDT":           {"First segment", "Remaining: 0x2", "Local Reference: 0x030201", "Importance: 0x0"},
		"LUDT":           {"Long Unitdata", "300 bytes", "Importance: 0x5"},
		"LUDTS":          {"Long Unitdata Service", "Unequipped"},
	}
	for _, e := range examples {
		if want[e.name] == nil {
			continue
		}
		t.Run(e.name, func(t *testing.T) {
			capture := exec.Command(testenv.Program(t, "text2pcap"), "-q", "-P", "sccp", "-", "-")
			capture.Stdin = strings.NewReader(fmt.Sprintf("000000 % x\n", checkRoundTrip(t, &e.Message)))
			pcap, err := capture.Output()
			if err != nil {
				t.Fatal(err)
			}
			tshark := exec.Command(testenv.Program(t, "tshark"), "-r", "-", "-V", "--disable-protocol", "tcap",
				"-o", "mtp3.standard:"+strings.ToUpper(e.Variant.String()))
			tshark.Stdin = bytes.NewReader(pcap)
			out, err := tshark.Output()
			if err != nil || bytes.Contains(out, []byte("Malformed")) {
				t.Fatalf("%v\n%s", err, out)
			}
			for _, text := range want[e.name] {
				if !bytes.Contains(out, []byte(text)) {
					t.Fatalf("no %q in\n%s", text, out)
				}
			}
		})
	}
}
