//go:build interop

package interop

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/guest"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// osmo-bsc runs in the guest, since it opens SCTP towards an MSC and listens on fixed ports.
func TestInteropBroadcastOnOsmoBSC(t *testing.T) {
	t.Parallel()
	console := guest.Run(t, fmt.Sprintf(`%s -c %s/osmo-bsc.cfg >bsc.log 2>&1 &
%s run --lab %[2]s/lab.yaml %[2]s/broadcast.yaml || { tail -n 60 bsc.log; false; }
cat bsc.log`, testenv.Program(t, "osmo-bsc"), labtest.Path(t, "examples", "osmo-bsc"), labtest.Binary(t, "smslab")))
	for _, text := range []string{
		"1 passed, 0 failed",
		"Added MsgId=0x1112/SerialNr=0x4000/Pages=1/Period=32/", "Replaced MsgId=0x1112/Serial=0x4001", "Deleting MsgId=0x1112/SerialNr=0x4001",
	} {
		if !strings.Contains(console, text) {
			t.Errorf("no %q in:\n%s", text, console)
		}
	}
}
