package e2e

import (
	"fmt"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/test/labtest"
)

// boxLab has a foreign SMSC whose GMSC reaches the home STP only through the user's box.
const boxLab = `transport: tcp
elements:
  stp:    {role: stp, point_code: 9, listen: %s}
  fw:     {role: stp, external: true, point_code: 99, listen: %s}
  xsmsc:  {role: smsc, gt: 999720000000, gmsc: xgmsc, iwmsc: xiwmsc}
  xgmsc:  {role: gmsc, gt: 999720000003, point_code: 23}
  xiwmsc: {role: iwmsc, gt: 999720000004, point_code: 24}
links:
  - {from: hlr, to: stp}
  - {from: vmsc, to: stp}
  - {from: gmsc, to: stp}
  - {from: iwmsc, to: stp}
  - {from: xgmsc, to: fw}
  - {from: xiwmsc, to: stp}
  - {from: fw, to: stp}
`

const throughTheBox = `name: ${step} ${to}
timeout: 300ms
matrix: {step: [expect, expect_none], to: [vmsc, fw]}
steps:
  - invoke: {from: xgmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - ${step}:
      - xgmsc -> ${to}: mt-ForwardSM
`

func TestAMessageCountsWhenItArrives(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		passes bool
		want   []string
	}{
		"passed on": {true, []string{"PASS  expect vmsc", "FAIL  expect_none vmsc", "PASS  expect fw", "FAIL  expect_none fw", " fw "}},
		"dropped":   {false, []string{"FAIL  expect vmsc", "PASS  expect_none vmsc", "PASS  expect fw", "did not arrive: it was last seen at fw", "lost at fw"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			stp := labtest.FreeAddress(t)
			box := labtest.M3UARelay(t, "127.0.0.1:0", stp, func(m []byte) (time.Duration, bool) { return 0, c.passes || !labtest.IsDATA(m) })
			lab := labtest.File(t, "lab.yaml", fmt.Sprintf(boxLab, stp, box))
			labtest.Smslab(t, "run", "--mode", "inproc", "--lab", lab, labtest.File(t, "s.yaml", throughTheBox)).Expect(1, c.want...)
		})
	}
}

func TestARunWaitsForTheFarLinkOfABox(t *testing.T) {
	t.Parallel()
	stp, box := labtest.FreeAddress(t), labtest.FreeAddress(t)
	lab := fmt.Sprintf(boxLab, stp, box)
	// This box takes the foreign link, and is told of a home STP that is not there.
	theirs := strings.NewReplacer("external: true, ", "", stp, labtest.FreeAddress(t)).Replace(lab)
	labtest.Smslab(t, "element", "stp-sim", "--name", "fw", "--control", ":0", "--lab", labtest.File(t, "box.yaml", theirs)).Await("msg=started")
	labtest.Smslab(t, "run", "--mode", "inproc", "--link-timeout", "1s", "--lab", labtest.File(t, "lab.yaml", lab), labtest.File(t, "s.yaml", throughTheBox)).
		Expect(3, "stp to fw is not connected")
}

// externalHLR starts an HLR apart, which has the default subscribers, and returns a lab file's start for it.
func externalHLR(t *testing.T, faults string) (hlr *labtest.Process, lab string) {
	address := labtest.FreeAddress(t)
	theirs := fmt.Sprintf("transport: tcp\nelements: {hlr: {listen: %s}}\nlinks: [{from: gmsc, to: hlr}]\nfaults: [%s]\n", address, faults)
	hlr = labtest.Smslab(t, "element", "hlr-sim", "--control", ":0", "--lab", labtest.File(t, "theirs.yaml", theirs))
	hlr.Await("msg=started")
	return hlr, fmt.Sprintf("transport: tcp\nelements:\n  hlr: {external: true, listen: %s}\n", address)
}

const nothingForB = `steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b}
  - expect_none: informServiceCentre
`

func TestAFailedPreparationIsAnError(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ faults, lab, want string }{
		"unknown subscriber": {"", "subscribers: {b: {imsi: 001010000000999}}", "provision IMSI 001010000000999 there"},
		"no way to it":       {"", "  stp: {role: stp, point_code: 9}\nlinks: [{from: stp, to: hlr}]", "vmsc cannot reach hlr"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, lab := externalHLR(t, c.faults)
			labtest.Smslab(t, "run", "--mode", "inproc", "--lab", labtest.File(t, "lab.yaml", lab+c.lab), labtest.File(t, "s.yaml", nothingForB)).
				Expect(3, "ERROR", c.want, "0 passed, 0 failed")
		})
	}
}

func TestALinkThatGoesDownIsAnError(t *testing.T) {
	t.Parallel()
	hlr, lab := externalHLR(t, "")
	waits := "name: first\n" + nothingForB + "---\nname: second\nsteps: [{wait: 1s}, {expect_none: alertServiceCentre}]\n"
	run := labtest.Smslab(t, "run", "--mode", "inproc", "--link-timeout", "2s", "--lab", labtest.File(t, "lab.yaml", lab), labtest.File(t, "s.yaml", waits))
	run.Await("PASS  first")
	hlr.Signal(syscall.SIGKILL)
	run.Expect(3, "ERROR second", "the link vmsc to hlr is", "1 passed, 0 failed")
}

func TestCheckFindsAnElementWithNoWayToItsPeer(t *testing.T) {
	t.Parallel()
	lab := labtest.File(t, "lab.yaml", "links: [{from: gmsc, to: vmsc}, {from: vmsc, to: hlr}, {from: vmsc, to: iwmsc}, {from: iwmsc, to: hlr}]")
	out := labtest.Smslab(t, "check", "--lab", lab, labtest.File(t, "s.yaml", hello)).Expect(0, "warning: gmsc cannot reach hlr")
	if !strings.HasPrefix(out, "1 warning:") {
		t.Errorf("check says %q", out)
	}
}
