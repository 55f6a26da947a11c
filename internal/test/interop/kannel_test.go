//go:build interop

package interop

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// smppLab is the lab of examples/kannel, on free ports.
type smppLab struct {
	t          *testing.T
	file, smpp string
}

func kannelExample(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(labtest.Path(t, "examples", "kannel", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func upForSMPP(t *testing.T) *smppLab {
	t.Helper()
	l := &smppLab{t: t, smpp: labtest.FreeAddress(t)}
	text := strings.Replace(kannelExample(t, "lab.yaml"), "127.0.0.1:2775", l.smpp+"\n    control: "+labtest.FreeAddress(t), 1)
	for _, name := range []string{"hlr", "vmsc", "gmsc", "iwmsc"} {
		text += fmt.Sprintf("  %s: {listen: \":0\", control: %q}\n", name, labtest.FreeAddress(t))
	}
	l.file = labtest.File(t, "lab.yaml", text)
	l.run("up", "--transport", "tcp").Await("The lab is up")
	return l
}

func (l *smppLab) run(args ...string) *labtest.Process {
	return labtest.Smslab(l.t, append(args, "--lab", l.file)...)
}

func (l *smppLab) awaitInbox(name, text string) string {
	l.t.Helper()
	return labtest.Eventually(l.t, func() *labtest.Process { return l.run("inbox", name) }, func(out string) bool { return strings.Contains(out, text) })
}

func containsAny(s string, texts ...string) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(s, text) })
}

func TestInteropKannel(t *testing.T) {
	t.Parallel()
	bearerbox, smsbox := testenv.Program(t, "bearerbox"), testenv.Program(t, "smsbox")
	l := upForSMPP(t)
	calls := make(chan url.Values, 16)
	app := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { calls <- r.URL.Query() }))
	defer app.Close()
	expectCall := func(key, want string) {
		t.Helper()
		select {
		case call := <-calls:
			if !strings.Contains(call.Get(key), want) {
				t.Fatalf("Kannel called with %v, not %s=%s", call, key, want)
			}
		case <-time.After(20 * time.Second):
			t.Fatalf("Kannel did not call with %s=%s", key, want)
		}
	}

	port := func(address string) string { _, port, _ := net.SplitHostPort(address); return port }
	sendsms := labtest.FreeAddress(t)
	conf := labtest.File(t, "kannel.conf", strings.NewReplacer(
		"13000", port(labtest.FreeAddress(t)), "13001", port(labtest.FreeAddress(t)), "13013", port(sendsms),
		"2775", port(l.smpp), "http://127.0.0.1:8080", app.URL,
	).Replace(kannelExample(t, "kannel.conf")))
	bearer := labtest.Start(t, exec.Command(bearerbox, conf))
	bearer.Await("bind_transceiver_resp")
	bearer.Await("Start-up done")
	labtest.Start(t, exec.Command(smsbox, conf)).Await("Connected to bearerbox")

	send := func(to, text, coding string) {
		t.Helper()
		response, err := http.Get("http://" + sendsms + "/cgi-bin/sendsms?" + url.Values{
			"username": {"app"}, "password": {"secret"}, "from": {"Shop"}, "to": {to}, "text": {text},
			"charset": {"UTF-8"}, "coding": {coding}, "dlr-mask": {"3"}, "dlr-url": {app.URL + "/dlr?type=%d&report=%A"},
		}.Encode())
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		if body, _ := io.ReadAll(response.Body); response.StatusCode != http.StatusAccepted {
			t.Fatalf("sendsms: %s", body)
		}
	}
	for _, m := range []struct{ text, coding string }{
		{"Grüße @ 5€ {ok}", "0"},
		{"Привет, 世界 😀", "2"},
		{strings.Repeat("Long and plain. ", 25) + "End", "0"},
		{strings.Repeat("Длинное. ", 20) + "Конец", "2"},
	} {
		send("+447700900102", m.text, m.coding)
		expectCall("type", "1") // delivered
		l.awaitInbox("b", m.text)
	}
	send("+447700900999", "Nobody", "0")
	expectCall("report", "stat:UNDELIV err:001") // unknownSubscriber

	l.run("send", "a", "4242", "Grüße zurück").Expect(0)
	expectCall("text", "Grüße zurück")
}
