package cbc

import (
	"testing"
	"time"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/sms/cbs"
)

// restart replaces the CBC with one that has only its store, and returns the first message.
func (r *rig) restart() *Message {
	r.Close()
	r.CBC = New(network.Env{Loop: r.loop, Store: r.store}, Config{BSCs: []BSC{r.peers[0].BSC}, Send: r.send})
	r.must(r.Restore())
	r.LinkUp("bsc")
	return r.Messages()[0]
}

// respond answers the only request, with a failure in cell x if there is a cause.
func (r *rig) respond(want cbsp.Type, causes ...cbsp.Cause) {
	r.t.Helper()
	if len(r.sent) != 1 || r.sent[0].Type != want {
		r.t.Fatalf("sent %+v, want one %v", r.sent, want)
	}
	q := r.sent[0]
	a := cbsp.Message{Type: want.Complete(), ID: q.ID, NewSerial: q.NewSerial, OldSerial: q.OldSerial}
	for _, cause := range causes {
		a.Type, a.Failures = want.Failed(), []cbsp.CellFailure{{Cell: q.Cells[0], Cause: cause}}
	}
	frame, err := a.Append(nil, cbsp.Split)
	r.must(err)
	r.sent = nil
	r.Receive("bsc", frame)
}

func TestARestartKeepsMessagesCodesAndExpiry(t *testing.T) {
	play(t, func(r *rig) {
		r.store = network.MemoryStore{}
		o := order("x")
		o.Expires = r.loop.Now().Add(time.Hour)
		serial := r.write(o).Serial
		r.respond(cbsp.WriteReplace)
		if m := r.restart(); m.State() != cellbroadcast.Active || m.Serial != serial || m.Period != o.Period || len(r.sent) != 0 {
			t.Fatalf("restored %+v, and sent %+v", m, r.sent)
		}
		if next := r.write(order("y")); next.Serial.Code() != serial.Code()+1 {
			t.Errorf("the next code is %d", next.Serial.Code())
		}
		r.respond(cbsp.WriteReplace)
		r.loop.Advance(time.Hour)
		r.respond(cbsp.Kill)
		if m := r.restart(); m.State() != cellbroadcast.Expired || len(r.Messages()) != 2 || len(r.sent) != 0 {
			t.Errorf("restored %+v, and sent %+v", m, r.sent)
		}
	})
}

func TestARestartRepeatsAnUnansweredWriteAndStillFinishes(t *testing.T) {
	play(t, func(r *rig) {
		r.store = network.MemoryStore{}
		o := order("x")
		o.Count = 2
		r.write(o)
		r.sent = nil
		m := r.restart()
		if r.respond(cbsp.WriteReplace, cbsp.MessageReferenceAlreadyUsed); m.State() != cellbroadcast.Active {
			t.Fatalf("it is %s", m.State())
		}
		r.restart()
		r.loop.Advance(2 * o.Period.Duration())
		if m = r.restart(); m.State() != cellbroadcast.Finished {
			t.Errorf("it is %s", m.State())
		}
	})
}

func TestADamagedRecordIsAnError(t *testing.T) {
	play(t, func(r *rig) {
		r.store = network.MemoryStore{messageTable: {"12345678": []byte("{")}}
		if r.Restore() == nil {
			t.Error("it was taken")
		}
	})
}

// FuzzCBC gives a CBC a stored record, and then a BSC's message. Whatever they are, no request stays
// open beyond its time, and what the CBC stores can be read back.
func FuzzCBC(f *testing.F) {
	const record = `{"id":50,"serial":16384,"dcs":68,"pages":["AQ=="],"cells":["x"],"period":10,"count":2,` +
		`"deliveries":[{"cell":"x","state":"pending","wanted":true,"unsure":16385}]}`
	cells := []cbsp.Cell{{By: cbsp.AllCells}}
	for _, m := range []cbsp.Message{
		{Type: cbsp.Restart, Cells: cells, BroadcastType: new(cbsp.CBS), Recovery: new(cbsp.DataLost)},
		{Type: cbsp.WriteReplace.Complete(), ID: new(cbs.MessageID(50)), NewSerial: new(cbs.Serial(16384))},
		{Type: cbsp.Failure, Failures: []cbsp.CellFailure{in(1, cbsp.CellBroadcastNotOperational)}, BroadcastType: new(cbsp.CBS)},
	} {
		frame, err := m.Append(nil, cbsp.Split)
		if err != nil {
			f.Fatal(err)
		}
		f.Add([]byte(record), frame)
	}
	f.Fuzz(func(t *testing.T, value, frame []byte) {
		play(t, func(r *rig) {
			r.store = network.MemoryStore{messageTable: {"12345678": value}}
			if r.Restore() != nil {
				return
			}
			r.LinkUp("bsc")
			r.Identify(frame)
			r.Receive("bsc", frame)
			r.Kill(r.Messages()[0])
			r.loop.Advance(time.Minute)
			if open := r.peers[0].requests; len(open) > 0 {
				t.Errorf("%d requests stay open", len(open))
			}
			r.restart()
		})
	})
}
