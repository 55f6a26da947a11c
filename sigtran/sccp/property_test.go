package sccp

import (
	"bytes"
	"testing"

	"pgregory.net/rapid"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/test/property"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func TestInterleavedMessagesArriveWhole(t *testing.T) {
	title := rapid.Map(rapid.StringMatching("[0-9]{1,15}"), bcd.MustParse)
	a, b := pair(t)
	property.Check(t, func(t *rapid.T) {
		var sent []Unitdata
		var queues [][]mtp3.Transfer
		for _, data := range rapid.SliceOfN(property.Octets(1, 3000), 1, 5).Draw(t, "messages") {
			u := Unitdata{Called: hlr, Calling: E164(title.Draw(t, "calling"), MSC), Data: data}
			sent, queues = append(sent, u), append(queues, a.send(u))
		}
		for len(queues) > 0 {
			i := rapid.IntRange(0, len(queues)-1).Draw(t, "next")
			b.unitdata = nil
			b.receive(queues[i][0])
			if queues[i] = queues[i][1:]; len(queues[i]) > 0 {
				if len(b.unitdata) > 0 {
					t.Fatal("a message arrived before its last segment")
				}
				continue
			}
			if len(b.unitdata) != 1 || b.unitdata[0].Calling != sent[i].Calling || !bytes.Equal(b.unitdata[0].Data, sent[i].Data) {
				t.Fatalf("got %+v, want %+v", b.unitdata, sent[i])
			}
			last := len(queues) - 1
			queues[i], sent[i] = queues[last], sent[last]
			queues = queues[:last]
		}
	})
}
