package e2e

import (
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/sigtran/transport"
)

func TestFilesPastALimit(t *testing.T) {
	t.Parallel()
	const step = "steps: [{check: {subscriber: a, attached: true}}]\n"
	list := func(item string, n int) string { return "[" + strings.Repeat(item+",", n-1) + item + "]" }
	aliases := "a0: &a0 " + list("x", 9) + "\n"
	for i := 1; i < 12; i++ {
		aliases += fmt.Sprintf("a%d: &a%[1]d %s\n", i, list(fmt.Sprint("*a", i-1, " "), 9))
	}
	thousand := fmt.Sprintf("matrix: {x: %s, y: %[1]s, z: %[1]s}\n", list("1", 10))
	for name, c := range map[string]struct{ text, want string }{
		"size":           {strings.Repeat("#", 8<<20+1), "8 MiB"},
		"depth":          {strings.Repeat("[", 1000), "more than 64 deep"},
		"aliases":        {aliases, "more than 200000 values"},
		"rows":           {fmt.Sprintf("matrix: {x: %s, y: %[1]s}\n", list("1", 32)) + step, "more than 1000 rows"},
		"scenarios":      {strings.Repeat(thousand+"nonsense: 1\n---\n", 11), "more than 10000 scenarios"},
		"rows by values": {thousand + "tags: " + list("x", 2001) + "\n" + step, "more than 2000000 values"},
		"variables":      {"matrix: {x: " + strings.Repeat("x", 1<<16) + "}\nname: " + strings.Repeat("${x}", 2000) + "\n" + step, "more than 2000000 values"},
	} {
		_, err := scenario.Parse("big.yaml", []byte(c.text), lab.Default())
		if err == nil || !strings.HasPrefix(err.Error(), "big.yaml") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %.200v, want %q", name, err, c.want)
		}
	}
}

func TestElementPastALimit(t *testing.T) {
	t.Parallel()
	cfg := lab.Default()
	cfg.Transport, cfg.Elements["hlr"].Listen, cfg.Elements["hlr"].Control = transport.TCP, "", ""
	n, err := node.Listen(cfg, "hlr", node.Options{Log: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	defer n.Close()

	resp, err := http.Post("http://"+n.Status().Control+"/v1/reset", "application/json", strings.NewReader(`"`+strings.Repeat("x", 16<<20)))
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	if body, _ := io.ReadAll(resp.Body); resp.StatusCode != http.StatusRequestEntityTooLarge || !strings.Contains(string(body), "16 MiB") {
		t.Errorf("a large request got %s: %s", resp.Status, body)
	}

	conn, err := net.Dial("tcp", n.Status().Listen)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	_ = conn.SetDeadline(time.Now().Add(time.Minute))
	if _, err = conn.Write([]byte{1, 0, 1, 1, 0, 1, 0, 1}); err == nil {
		_, err = io.ReadAll(conn)
	}
	if err != nil {
		t.Errorf("the header of a message of 65,537 octets did not end the association: %v", err)
	}
}
