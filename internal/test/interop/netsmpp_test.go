//go:build interop

package interop

import (
	"net"
	"os/exec"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

func TestInteropNetSMPP(t *testing.T) {
	t.Parallel()
	perl := testenv.Program(t, "perl")
	if exec.Command(perl, "-MNet::SMPP", "-e1").Run() != nil {
		testenv.Skip(t, "needs Perl's Net::SMPP")
	}
	l := upForSMPP(t)
	_, port, _ := net.SplitHostPort(l.smpp)
	const want = `bind_transmitter 0
bind_receiver 0
enquire_link 0
data_sm 0
receipt DELIVRD
query_sm 0 2
unbind 0
unbind 0
bind_transceiver 0
submit_sm 0
submit_sm 0
query_sm 0 1
cancel_sm 0
cancel_sm 17
replace_sm 0
80000000 3 99
unbind 0
`
	if got := labtest.Start(t, exec.Command(perl, labtest.Path(t, "internal/test/interop/testdata/netsmpp.pl"), port)).Expect(0); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	l.awaitInbox("b", "As a payload")
	if inbox := l.awaitInbox("c", "At seven"); containsAny(inbox, "Regret", "At six") {
		t.Errorf("c has\n%s", inbox)
	}
}
