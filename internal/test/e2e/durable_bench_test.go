package e2e

import (
	"bufio"
	"context"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/test/labtest"
)

// BenchmarkDurableSubmissions sends submit_sm to a lab in which every element has a store,
// and which delivers meanwhile. A submission counts when its response has come.
func BenchmarkDurableSubmissions(b *testing.B) {
	for _, window := range []int{1, 100, 1000} {
		b.Run(fmt.Sprint("window=", window), func(b *testing.B) { submitDurably(b, window) })
	}
}

func submitDurably(b *testing.B, window int) {
	must := func(err error) {
		if err != nil {
			b.Helper()
			b.Fatal(err)
		}
	}
	cfg, err := lab.Load(labtest.File(b, "lab.yaml", "transport: tcp\nranges: [{msisdn: 999000000000, imsi: 001019000000000, count: 10000}]\n"))
	must(err)
	running, err := launch.Start(context.WithoutCancel(b.Context()), cfg, launch.Options{Mode: launch.InProc, Data: b.TempDir()})
	must(err)
	defer func() { must(running.Stop()) }()
	conn, err := net.Dial("tcp", running.Fleet.Lab().Elements["smsc"].SMPP)
	must(err)
	defer conn.Close()
	must(conn.SetDeadline(time.Now().Add(10 * time.Minute)))

	reader := bufio.NewReaderSize(conn, 64<<10)
	var in, out []byte
	// receive sends what has gathered only when it would otherwise wait.
	receive := func() {
		if reader.Buffered() == 0 && len(out) > 0 {
			_, err = conn.Write(out)
			must(err)
			out = out[:0]
		}
		in, err = smpp.Read(reader, in)
		must(err)
		var response smpp.PDU
		if must(response.Parse(in)); response.Status != 0 {
			b.Fatalf("%v: %v", response.Command, response.Status)
		}
	}
	bind := smpp.PDU{Command: smpp.BindTransmitter, Sequence: 1, SystemID: "smslab", Password: "smslab", InterfaceVersion: 0x34}
	out, err = bind.Append(out)
	must(err)
	receive()

	submit := smpp.PDU{Command: smpp.SubmitSM, Source: "8001", DestTON: 1, DestNPI: 1, ShortMessage: []byte("Your code is 123456. It is valid for ten minutes.")}
	b.ResetTimer()
	for sent, answered := 0, 0; answered < b.N; answered++ {
		for ; sent < min(b.N, answered+window); sent++ {
			submit.Sequence, submit.Dest = uint32(sent+2), fmt.Sprintf("99900000%04d", sent%10000)
			out, err = submit.Append(out)
			must(err)
		}
		receive()
	}
	b.StopTimer()
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "submissions/s")

	queue, err := running.Fleet.Queue(b.Context(), "smsc")
	must(err)
	b.ReportMetric(float64(len(queue.Waiting)), "undelivered")
	for _, m := range queue.Ended {
		if m.State != "delivered" {
			b.Fatalf("message %d is %s: %s", m.ID, m.State, m.Error)
		}
	}
}

// BenchmarkFsync is what the disk allows: one page, overwritten and synced. A commit takes two.
func BenchmarkFsync(b *testing.B) {
	f, err := os.Create(filepath.Join(b.TempDir(), "page"))
	if err != nil {
		b.Fatal(err)
	}
	defer f.Close()
	page := make([]byte, 4096)
	for b.Loop() {
		if _, err = f.WriteAt(page, 0); err == nil {
			err = f.Sync()
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
