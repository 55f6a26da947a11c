package e2e

import (
	"io"
	"net/http"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// expectGet asks the page that up has printed. header is a name and a value, or nothing.
func expectGet(t *testing.T, up *labtest.Process, path string, status int, text string, header ...string) {
	t.Helper()
	req, err := http.NewRequestWithContext(t.Context(), http.MethodGet, up.Await(`The live page is at (http://\S+)/`)[1]+path, nil)
	if err != nil {
		t.Fatal(err)
	}
	if len(header) > 0 {
		req.Header.Set(header[0], header[1])
		req.Host = req.Header.Get("Host")
	}
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	if body, _ := io.ReadAll(resp.Body); resp.StatusCode != status || !strings.Contains(string(body), text) {
		t.Errorf("%s %q: %s %.300s, want %d and %q", path, header, resp.Status, body, status, text)
	}
}

func TestUpServesThePage(t *testing.T) {
	t.Parallel()
	up, _ := labtest.Up(t, "--mode", "inproc")
	expectGet(t, up, "/", http.StatusOK, "<title>")
	expectGet(t, up, "/page/state", http.StatusOK, `"name":"hlr"`)
	expectGet(t, up, "/page/state", http.StatusForbidden, "Host", "Host", "lab.example")
	expectGet(t, up, "/page/state", http.StatusForbidden, "another site", "Sec-Fetch-Site", "cross-site")

	taken := up.Await(`The live page is at http://(\S+)/`)[1]
	if out := labtest.Smslab(t, "up", "--page", taken); out.Wait() == 0 || !strings.Contains(out.Stderr.String(), "choose another address") {
		t.Errorf("on a port that is taken: %s", &out.Stderr)
	}
	labtest.Smslab(t, "up", "--page", "8000").Expect(2, "give HOST:PORT")
	noToken := exec.Command(labtest.Binary(t, "smslab"), "up", "--page", "0.0.0.0:0")
	noToken.Env = append(noToken.Environ(), guard.TokenVariable+"=")
	labtest.Start(t, noToken).Expect(2, "needs a token")
}

func TestThePageIsOutsideTheNamespaces(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" {
		t.Skip("needs Linux")
	}
	testenv.Root(t)
	up, _ := labtest.Up(t, "--mode", "netns")
	expectGet(t, up, "/page/state", http.StatusOK, `"attached":true`)
}
