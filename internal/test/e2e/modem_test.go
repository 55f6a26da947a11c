package e2e

import (
	"bufio"
	"errors"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
)

type modemLine interface {
	Read([]byte) (int, error)
	Write([]byte) (int, error)
	SetDeadline(time.Time) error
}

var modemTime = regexp.MustCompile(`"\d\d/\d\d/\d\d,[\d:]+[+-]\d\d"`)

// playModem types a session as docs/reference/modem.md writes it, and compares the answers.
func playModem(t *testing.T, line modemLine, session string) {
	t.Helper()
	_ = line.SetDeadline(time.Now().Add(time.Minute))
	in := bufio.NewReader(line)
	for want := range strings.SplitSeq(strings.TrimSpace(session), "\n") {
		if body, ok := strings.CutPrefix(want, "> "); ok {
			_, _ = line.Write([]byte(strings.Replace(body, "^Z", "\x1a", 1)))
			want = strings.TrimSuffix(want, "^Z")
		} else if strings.HasPrefix(want, "AT") {
			_, _ = line.Write([]byte(want + "\r"))
		}
		got := ""
		for got == "" {
			text, err := in.ReadString('\n')
			if err == nil {
				got = strings.TrimSpace(text)
			} else {
				t.Fatalf("waiting for %q: %v", want, err)
			}
		}
		if modemTime.ReplaceAllString(got, "") != modemTime.ReplaceAllString(want, "") {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
}

func TestModem(t *testing.T) {
	t.Parallel()
	_, labFile := labtest.Up(t)

	link := filepath.Join(t.TempDir(), "modem")
	first := labtest.Smslab(t, "modem", "a", "--lab", labFile, "--link", link)
	first.Await("is at /dev/")
	for _, session := range append(labtest.DocExamples(t, "reference/modem.md", "at"), "AT+CSCS?\n+CSCS: \"UTF-8\"\nOK") {
		terminal, err := os.OpenFile(link, os.O_RDWR|syscall.O_NOCTTY, 0)
		if err != nil {
			t.Fatal(err)
		}
		playModem(t, terminal, session)
		terminal.Close()
	}
	labtest.Smslab(t, "modem", "b", "--lab", labFile, "--link", link).Expect(2, "file exists")
	labtest.Smslab(t, "modem", "nobody", "--lab", labFile).Expect(2, "nobody")
	first.Signal(syscall.SIGTERM)
	first.Expect(0)
	if _, err := os.Lstat(link); err == nil {
		t.Error("the link outlived the modem")
	}

	conn, err := net.Dial("tcp", labtest.Smslab(t, "modem", "c", "--lab", labFile, "--listen", ":0").Await(`at (127\S+)\n`)[1])
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	playModem(t, conn, `
AT+CFUN=0;+CREG?
+CREG: 0,0
OK
AT+CFUN=1;+CMGF=1;+CNMI=2,2;+CMGS="+447700900103"
> Hi^Z
+CMGS: 0
OK
+CMT: "+447700900103",,"26/03/14,09:26:53+00"
Hi
AT+CSCA="+447700900004";+CMGW="+447700900101"
> Draft^Z
+CMGW: 1
OK
AT+CMGL="ALL"
+CMGL: 1,"STO UNSENT","+447700900101",,
Draft
OK
AT+CMSS=1
+CMS ERROR: 1`)

	cfg, err := lab.Load(labFile)
	if err != nil {
		t.Fatal(err)
	}
	fleet := control.NewFleet(cfg, nil)
	defer fleet.Close()
	if err := fleet.SetMemory(t.Context(), "c", control.Memory{Limit: new(1)}); err != nil {
		t.Fatal(err)
	}
	labtest.Smslab(t, "send", "--lab", labFile, "b", "c", "Waiting").Expect(0)
	if err := fleet.Settle(t.Context()); err != nil {
		t.Fatal(err)
	}
	if h, err := fleet.Handset(t.Context(), "c"); !h.MemoryFull {
		t.Fatalf("the delivery was not refused: %+v, %v", h, err)
	}
	playModem(t, conn, `
AT+CNMI=2,1;+CMGW
> More^Z
+CMS ERROR: 322
AT+CMGD=1
OK
+CMTI: "SM",1
AT+CMGD=1;+CSMS=1;+CNMI=2,2
+CSMS: 1,1,0
OK`)

	// A message that the terminal refuses is not stored, and comes again.
	const routed = "+CMT: \"+447700900102\",,\"26/03/14,09:26:53+00\"\nTwice\n"
	labtest.Smslab(t, "send", "--lab", labFile, "b", "c", "Twice").Expect(0)
	playModem(t, conn, routed+"AT+CMGF=0;+CNMA=2;+CMGF=1;+CMGL=\"ALL\"\nOK")
	if err := errors.Join(fleet.Settle(t.Context()), fleet.Advance(t.Context(), 5*time.Minute+time.Second)); err != nil {
		t.Fatal(err)
	}
	playModem(t, conn, routed+"AT+CNMA\nOK")
	if err := errors.Join(fleet.Settle(t.Context()), fleet.Advance(t.Context(), time.Hour)); err != nil {
		t.Fatal(err)
	}
	if h, err := fleet.Handset(t.Context(), "c"); err != nil || len(h.Inbox) > 0 {
		t.Errorf("the message came a third time: %+v, %v", h, err)
	}
}
