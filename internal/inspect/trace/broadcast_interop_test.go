//go:build interop

package trace

import (
	"bytes"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/sms/cbs"
)

func TestInteropTsharkReadsBroadcasts(t *testing.T) {
	cell := cbsp.Cell{By: cbsp.ByCGI, PLMN: cbsp.PLMN{0x00, 0xF1, 0x10}, LAC: 5, CI: 6}
	id, serial, basic := new(cbs.MessageID(50)), new(cbs.Serial(0x4010)), new(cbsp.Basic)
	failures := []cbsp.CellFailure{{Cell: cell, Cause: cbsp.CellMemoryExceeded}, {Cell: cell.As(cbsp.ByLAC), Cause: cbsp.LAIOrLACNotValid}}
	events := broadcastEvents(t, cbsp.Split,
		cbsp.Message{Type: cbsp.KillFailure, ID: id, OldSerial: serial, Failures: failures, Completed: []cbsp.CellCount{{Cell: cell, Count: 513}}},
		cbsp.Message{Type: cbsp.LoadQueryComplete, Loading: []cbsp.CellLoad{{Cell: cell, Load: 40, Background: 9}}, Channel: basic},
		cbsp.Message{Type: cbsp.Restart, Cells: []cbsp.Cell{{By: cbsp.AllCells}}, BroadcastType: new(cbsp.CBS), Recovery: new(cbsp.DataLost)},
		cbsp.Message{Type: cbsp.KeepAlive, KeepAlive: new(cbsp.Seconds(35))},
	)
	var capture bytes.Buffer
	pcap, err := NewPcap(&capture, broadcasters(cbsp.Split))
	if err == nil {
		err = pcap.Write(events...)
	}
	if err != nil {
		t.Fatal(err)
	}
	file := labtest.File(t, "broadcast.pcap", capture.String())
	for filter, frames := range map[string]int{
		"frame": 18,
		"_ws.malformed || _ws.expert.severity >= warning || tcp.analysis.flags":                       0,
		`cbsp.msg_type == 1 && cbsp.rep_period == 300 && cbsp.ci == 2 && cbsp.message_id == 4370`:     1,
		`cbsp.msg_type == 6 && cbsp.cause == 7 && cbsp.cause == 15 && cbsp.num_bcast_compl == 513`:    1,
		`cbsp.msg_type == 8 && cbsp.rr_load1 == 40 && cbsp.rr_load2 == 9 && e212.mcc == 1`:            1,
		`cbsp.msg_type == 19 && cbsp.recovery_ind == 1`:                                               1,
		`cbsp.keepalive_rep_period == 35`:                                                             1,
		`gsm_abis_rsl.msg_type == 0x1d && gsm_cbs.message_code == 7 && gsm_cbs.geographic_scope == 1`: 1,
		`gsm_abis_rsl.msg_type == 0x17`:                                                               4,
		`gsmtap && gsm_cbs.page_content contains "Flood €"`:                                           2,
	} {
		if got := labtest.Tshark(t, file, "-Y", filter); len(got) != frames {
			t.Errorf("%s: want %d frames, got:\n%s", filter, frames, strings.Join(got, "\n"))
		}
	}
}
