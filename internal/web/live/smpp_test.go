package live

import (
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/proto/smpp"
)

// bind leaves a session open until the test ends, if the SMSC takes it.
func (r *rig) bind(systemID, password string) {
	r.t.Helper()
	conn, err := new(net.Dialer).DialContext(r.ctx, "tcp", r.state().SMPP[0].Address)
	r.check(err)
	r.t.Cleanup(func() { _ = conn.Close() })
	request := smpp.PDU{Command: smpp.BindTransceiver, Sequence: 1, SystemID: systemID, Password: password, InterfaceVersion: smpp.Version}
	data, err := request.Append(nil)
	r.check(err)
	_, err = conn.Write(data)
	r.check(err)
	_, err = smpp.Read(conn, nil)
	r.check(err)
}

func TestTheSMPPSideHasSessionsAndRefusalsAndNoPassword(t *testing.T) {
	t.Parallel()
	r := newRig(t, "elements: {smsc: {accounts: {shop: {password: sesame}}}}")
	r.bind("shop", "sesame")
	r.bind("x\u202e", "sesame")
	s := r.state().SMPP[0]
	if len(s.Accounts) != 1 || s.SessionsTotal != 1 || len(s.Refusals) != 1 || s.Refusals[0].Field != "system_id" || s.Refusals[0].Fix == "" {
		t.Errorf("got %+v", s)
	}
	if body := r.call(http.StatusOK, "GET /page/state"); strings.Contains(body, "sesame") || strings.Contains(body, "\u202e") {
		t.Errorf("the state has a password or a control character: %s", body)
	}
}
