//go:build interop

package interop

import (
	"encoding/json"
	"net"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

func TestInteropNpmSMPP(t *testing.T) {
	t.Parallel()
	node := testenv.NodeWith(t, "smpp")
	cfg, err := lab.Load(labtest.File(t, "lab.yaml", "transport: tcp\nelements: {smsc: {accounts: {app: {password: secret, data_coding_1: gsm}}}}"))
	if err != nil {
		t.Fatal(err)
	}
	running, err := launch.Start(t.Context(), cfg, launch.Options{Mode: launch.InProc})
	if err != nil {
		t.Fatal(err)
	}
	defer running.Stop() //nolint:errcheck // the test is over
	texts := map[string]string{
		"plain":   "a_b@c $5",
		"emoji":   "Thanks 👍🏽🎉",
		"payload": strings.Repeat("Pay a_b@c $5 or 4€ today. ", 20),
		// The package sends the first part in GSM codes, the second in Latin-1 and the third in UCS2.
		"parts": strings.Repeat("a_b@c $5 ", 17) + strings.Repeat("crêpe $5 ", 17) + "🎉",
		"multi": "To all",
	}
	argument, err := json.Marshal(texts)
	if err != nil {
		t.Fatal(err)
	}
	_, port, _ := net.SplitHostPort(running.Fleet.Lab().Elements["smsc"].SMPP)
	const want = `bind 0
plain 0 DELIVRD
emoji 0 DELIVRD
payload 0 DELIVRD
parts 0 DELIVRD
parts 0 DELIVRD
parts 0 DELIVRD
multi 0 staff:52
receipt 447700900102 MyBank 77
unbind 0
`
	script := labtest.Path(t, "internal/test/interop/testdata/npm_smpp.js")
	if got := labtest.Start(t, exec.Command(node, script, port, string(argument))).Expect(0); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	handset, err := running.Fleet.Handset(t.Context(), "b")
	if err != nil {
		t.Fatal(err)
	}
	var inbox []string
	for _, m := range handset.Inbox {
		inbox = append(inbox, m.Text)
	}
	if !slices.Equal(inbox, []string{texts["plain"], texts["emoji"], texts["payload"], texts["parts"], texts["multi"]}) {
		t.Errorf("b has %q", inbox)
	}
}
