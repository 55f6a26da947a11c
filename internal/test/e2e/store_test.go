package e2e

import (
	"fmt"
	"os/exec"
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
