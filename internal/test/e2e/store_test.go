package e2e

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestAnElementStopsWhenItsStoreIsFull(t *testing.T) {
	t.Parallel()
	data, address := t.TempDir(), labtest.FreeAddress(t)
	file := labtest.File(t, "lab.yaml", fmt.Sprintf("elements: {smsc: {smpp: none}, gmsc: {control: %q}, iwmsc: {control: %q}}\n",
		labtest.FreeAddress(t), labtest.FreeAddress(t)))
	args := []string{labtest.Binary(t, "smslab"), "element", "smsc-sim", "--lab", file, "--control", address, "--data", data}
	limited := labtest.Start(t, exec.Command("/bin/sh", append([]string{"-c", `ulimit -f 256 && exec "$@"`, "sh"}, args...)...))
	limited.Await("msg=started")
	client, accepted := control.NewClient("smsc", address, nil), 0
	for ; accepted < 5000; accepted++ {
		m := control.Message{From: "Test", To: "b", Text: fmt.Sprint(accepted, strings.Repeat("x", 150))}
		if client.Call(t.Context(), "POST", "/v1/messages", m, nil) != nil {
			break
		}
	}
	client.Close()
	limited.Expect(3, "smsc.db is full")

	labtest.Smslab(t, args[1:]...).Await("msg=started")
	defer client.Close()
	queue, err := control.Get[control.Queue](t.Context(), client, "/v1/messages")
	if err != nil || accepted == 0 || len(queue.Waiting) != accepted {
		t.Errorf("%d were accepted, and %d are there: %v", accepted, len(queue.Waiting), err)
	}
	labtest.Smslab(t, args[1:]...).Expect(3, "smsc.db is locked")
}

func TestAnElementRefusesADamagedStore(t *testing.T) {
	t.Parallel()
	packed, err := os.Open(labtest.Path(t, "internal", "node", "store", "testdata", "format1", "hlr.db.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer packed.Close()
	unpacker, err := gzip.NewReader(packed)
	if err != nil {
		t.Fatal(err)
	}
	content, err := io.ReadAll(unpacker)
	if err != nil {
		t.Fatal(err)
	}
	// A table this small lies in its parent's page: after its name come the bucket's 16 octets,
	// and then a page header with the count of records at 10. Free pages have older copies.
	table := []byte("hlr.subscribers")
	for _, after := range bytes.SplitAfter(content, table)[1:] {
		after[16+10]--
	}
	file := labtest.File(t, "hlr.db", string(content))
	labtest.Smslab(t, "element", "hlr-sim", "--control", labtest.FreeAddress(t), "--data", filepath.Dir(file)).Expect(3, "hlr.db is damaged")
	left, err := os.ReadFile(file)
	if err != nil || !bytes.Equal(left, content) {
		t.Errorf("the file has changed: %v", err)
	}
}
