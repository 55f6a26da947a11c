//go:build interop

package mutation

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
)

var tags = map[string][]string{"smsc": {"smsc", "gmsc", "iwmsc"}, "hlr": {"hlr"}, "vmsc": {"vmsc"}}

const (
	withSGSN = "  sgsn: {role: sgsn, gt: 447700900006, point_code: 6}\n"
	// The numbers differ from the suite's own.
	labStart = `transport: tcp
subscribers:
  a: {msisdn: +447700900201, imsi: 001010000000201}
  b: {msisdn: +447700900202, imsi: 001010000000202}
  c: {msisdn: +447700900203, imsi: 001010000000203}
elements:
`
)

// startNode starts a variant, with its control API on a port that the runner is never told.
// It returns the runner's lab file, which has more among its elements.
func startNode(t *testing.T, v variant, more string) (labFile string) {
	listen := labtest.FreeAddress(t)
	dialled := listen
	if v.Delay+v.Cold > 0 {
		dialled = slowLine(t, listen, v.Delay, v.Cold)
	}
	var mine, theirs string
	var args []string
	if v.Node == "smsc" {
		mine, theirs, args = smscLabs(v, listen, dialled)
	} else {
		mine, theirs, args = servingLabs(v, listen, dialled, more)
	}
	cmd := exec.Command(mutated(t), append(args, labtest.File(t, "theirs.yaml", labStart+theirs))...)
	cmd.Env = append(os.Environ(), chooser+"="+strings.Join(append(v.Also, v.Name), ","))
	labtest.Start(t, cmd).Await("started|The lab is up")
	return labtest.File(t, "mine.yaml", labStart+mine+more)
}

func featuresKey(v variant) string { return "features: " + cmp.Or(v.Features, "[]") }

// servingLabs is for an HLR or a VMSC. The runner's elements dial it, so it is given nobody to dial.
func servingLabs(v variant, listen, dialled, more string) (mine, theirs string, args []string) {
	const node = "  %s: {gt: 447700900050, point_code: 50, listen: %s, %s}\n"
	mine = fmt.Sprintf(node, v.Node, dialled, "external: true, "+featuresKey(v))
	theirs = fmt.Sprintf(node, v.Node, listen, v.Keys) + more + "links:\n"
	for _, peer := range []string{"hlr", "vmsc", "gmsc", "iwmsc", "sgsn"} {
		if peer != v.Node && (peer != "sgsn" || more != "") {
			theirs += fmt.Sprintf("  - {from: %s, to: %s}\n", peer, v.Node)
		}
	}
	return mine, theirs, []string{"element", lab.Role(v.Node).Binary(), "--control", ":0", "--lab"}
}

// smscLabs is for an SMSC, which dials the runner's STP.
func smscLabs(v variant, listen, dialled string) (mine, theirs string, args []string) {
	gmsc, iwmsc := "gt: 447700900060, point_code: 60, listen: none", "gt: 447700900060, point_code: 60, listen: none"
	external, args := "external: true", []string{"one-title"}
	if v.TwoTitles {
		gmsc, args = "gt: 447700900061, point_code: 61, listen: none", []string{"up", "--mode", "inproc", "--page", "127.0.0.1:0", "--lab"}
	}
	const elements = "  stp: {role: stp, point_code: 9, listen: %s, %s}\n  gmsc: {%s, %s}\n  iwmsc: {%s, %s}\n  smsc: {gt: 447700900060, %s}\n"
	mine = fmt.Sprintf(elements, listen, "", gmsc, external, iwmsc, external, external+", "+featuresKey(v))

	own := external // one-title reads the keys, and starts no element
	if v.TwoTitles {
		own = `control: ":0"`
	}
	keys := map[string]string{"gmsc": own, "iwmsc": own, "smsc": own}
	for _, pair := range regexp.MustCompile(`(\w+): *(?:\[[^\]]*\]|[^,]+)`).FindAllStringSubmatch(v.Keys, -1) {
		owners := []string{"smsc"}
		switch pair[1] {
		case "paths":
			owners = []string{"gmsc"}
		case "map_version", "handshake", "demand_handshake", "network_digits":
			owners = []string{"gmsc", "iwmsc"}
		}
		for _, owner := range owners {
			keys[owner] += ", " + pair[0]
		}
	}
	theirs = fmt.Sprintf(elements, dialled, external, gmsc, keys["gmsc"], iwmsc, keys["iwmsc"], keys["smsc"])
	return mine, theirs + "  hlr: {external: true}\n  vmsc: {external: true}\n" + strings.Replace(withSGSN, "{", "{external: true, ", 1), args
}
