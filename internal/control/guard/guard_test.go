package guard

import (
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func ask(p policy, method, target string, headers ...string) *httptest.ResponseRecorder {
	mux := http.NewServeMux()
	for _, pattern := range []string{"GET /{$}", "GET /healthz", "POST /reset"} {
		mux.HandleFunc(pattern, func(http.ResponseWriter, *http.Request) {})
	}
	r, w := httptest.NewRequest(method, "http://"+target, nil), httptest.NewRecorder()
	for _, h := range headers {
		name, value, _ := strings.Cut(h, ": ")
		r.Header.Set(name, value)
	}
	p.before(Routes(mux, "see the manual")).ServeHTTP(w, r)
	return w
}

func TestWhoGetsIn(t *testing.T) {
	const right, wrong = "Authorization: bearer secret", "Authorization: Bearer secreT"
	plain, keyed, exposed := policy{name: "mine.test"}, policy{token: "secret"}, policy{token: "secret", exposed: true}
	for _, c := range []struct {
		p               policy
		request, header string
		code            int
		says            string
	}{
		{plain, "GET 127.0.0.1:8001/", "", 200, ""},
		{plain, "POST LocalHost.:8001/reset", "", 200, ""},
		{plain, "GET [::1]/", "", 200, ""},
		{plain, "GET mine.test:8001/", "", 200, ""},
		{plain, "GET other.test:8001/", "Sec-Fetch-Site: same-origin", 403, "use localhost"},
		{plain, "GET 127.0.0.1.other.test/healthz", "", 403, "Host"},
		{plain, "GET other.test/", "Authorization: Bearer ", 403, "Host"},
		{keyed, "GET localhost/", "", 200, ""},
		{keyed, "GET other.test/", right, 200, ""},
		{keyed, "GET other.test/", wrong, 403, "Host"},
		{plain, "GET localhost/", "Sec-Fetch-Site: none", 200, ""},
		{plain, "GET localhost/", "Sec-Fetch-Site: cross-site", 403, "another site"},
		{plain, "POST localhost/reset", "Sec-Fetch-Site: same-site", 403, "another site"},
		{plain, "POST localhost:1/reset", "Origin: http://localhost:1", 200, ""},
		{plain, "GET localhost:1/", "Origin: http://localhost:2", 403, "another site"},
		{plain, "POST localhost/reset", "Origin: null", 403, "another site"},
		{exposed, "GET hlr.test/", right, 200, ""},
		{exposed, "GET hlr.test/healthz", "", 200, ""},
		{exposed, "GET localhost/", "", 401, TokenVariable},
		{exposed, "GET hlr.test/", wrong, 401, "not the one"},
		{exposed, "GET hlr.test/?token=secret", "", 401, "Bearer"},
		{exposed, "GET hlr.test/healthz/../reset", "", 401, "Bearer"},
		{plain, "GET localhost/nothing", "", 404, "see the manual"},
		{plain, "GET localhost/reset", "", 405, "use POST"},
	} {
		method, target, _ := strings.Cut(c.request, " ")
		w := ask(c.p, method, target, c.header)
		var problem struct{ Error string }
		if w.Code != c.code || c.says != "" && (json.Unmarshal(w.Body.Bytes(), &problem) != nil || !strings.Contains(problem.Error, c.says)) {
			t.Errorf("%+v: got %d %s", c, w.Code, w.Body)
		}
	}
}

func TestABrowserTradesTheTokenForACookie(t *testing.T) {
	p := policy{token: `a;"b`, exposed: true, cookie: "smslab_token_1"}
	w := ask(p, "GET", "lab.test/?token=a%3B%22b")
	set := w.Header().Get("Set-Cookie")
	if w.Code != http.StatusSeeOther || !strings.Contains(set, "HttpOnly; SameSite=Strict") {
		t.Fatalf("got %d, %q", w.Code, set)
	}
	cookie, _, _ := strings.Cut(set, ";")
	if got := ask(p, "POST", "lab.test/reset", "Cookie: "+cookie).Code; got != http.StatusOK {
		t.Errorf("with the cookie: %d", got)
	}
	if got := ask(p, "POST", "lab.test/reset", "Cookie: "+cookie, "Sec-Fetch-Site: same-site").Code; got != http.StatusForbidden {
		t.Errorf("with the cookie from another port: %d", got)
	}
}

func TestNothingIsBoundBeyondLoopbackWithoutAToken(t *testing.T) {
	for _, address := range []string{":0", "0.0.0.0:0", "[::]:0"} {
		if _, err := Listen(address, Options{}); !errors.Is(err, ErrNoToken) {
			t.Errorf("%s: %v", address, err)
		}
	}
}

func TestTokenFiles(t *testing.T) {
	for text, want := range map[string]string{"\ufeffsecret\r\n": "secret", "\n": "", "hush hush": "", strings.Repeat("x", 5000): ""} {
		t.Setenv(TokenVariable, "")
		path := filepath.Join(t.TempDir(), "token")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := UseTokenFile(path); Token() != want || (err == nil) != (want != "") || err != nil && strings.Contains(err.Error(), "hush") {
			t.Errorf("%.20q gives %.20q, %v", text, Token(), err)
		}
	}
}
