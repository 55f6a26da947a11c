package guard

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"
)

func start(t *testing.T, opts Options, readTimeout time.Duration, h http.HandlerFunc) *Server {
	s, err := Listen("127.0.0.1:0", opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	s.http.ReadTimeout = readTimeout
	s.Serve(h)
	return s
}

// send writes a request as it is, and returns what reads the status of its answer.
func send(t *testing.T, s *Server, request string) (status func() int) {
	conn, err := net.Dial("tcp", s.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close() })
	fmt.Fprint(conn, request)
	return func() int {
		resp, err := http.ReadResponse(bufio.NewReader(conn), nil)
		if err != nil {
			t.Fatal(err)
		}
		defer resp.Body.Close()
		return resp.StatusCode
	}
}

func TestFormsOfHost(t *testing.T) {
	s := start(t, Options{Name: "Lab.test:8000"}, ReadTimeout, func(http.ResponseWriter, *http.Request) {})
	for want, hosts := range map[int][]string{
		200: {"[::1]", "[::1]:1", "[::ffff:127.0.0.1]:1", "localhost.", "LOCALHOST:1", "127.0.0.1", "127.1.2.3:1", "lab.TEST."},
		403: {"0.0.0.0:1", "[::]:1", "localhost.test", "a.localhost", "198.18.0.1", "2130706433"},
	} {
		for _, host := range hosts {
			if got := send(t, s, "GET / HTTP/1.1\r\nHost: "+host+"\r\n\r\n")(); got != want {
				t.Errorf("%s: got %d, want %d", host, got, want)
			}
		}
	}
}

func TestABodyHasALimitedTimeAndAnAnswerHasNot(t *testing.T) {
	polling, timedOut := make(chan struct{}), make(chan struct{})
	s := start(t, Options{}, 200*time.Millisecond, func(w http.ResponseWriter, r *http.Request) {
		if _, err := io.ReadAll(r.Body); errors.Is(err, os.ErrDeadlineExceeded) {
			close(timedOut)
			return
		}
		polling <- struct{}{}
		if <-timedOut; r.Context().Err() != nil {
			w.WriteHeader(http.StatusGone)
		}
	})
	var polls []func() int
	for _, body := range []string{"", "{}"} {
		polls = append(polls, send(t, s, fmt.Sprintf("POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%s", len(body), body)))
		<-polling
	}
	send(t, s, "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{")
	for i, status := range polls {
		if got := status(); got != http.StatusOK {
			t.Errorf("request %d was cut off: %d", i, got)
		}
	}
}

func TestTokensInTheEnvironment(t *testing.T) {
	for _, blank := range []string{"", " \t\r\n"} {
		t.Setenv(TokenVariable, blank)
		if _, err := Listen("0.0.0.0:0", Options{Token: Token()}); !errors.Is(err, ErrNoToken) {
			t.Errorf("%q: %v", blank, err)
		}
	}
	if _, err := Listen("127.0.0.1:0", Options{Token: "two words"}); err == nil || !strings.Contains(err.Error(), TokenVariable) {
		t.Errorf("got %v", err)
	}
}

func TestAChildKnowsWhoseItsTokenIs(t *testing.T) {
	for token, want := range map[string]string{"given": "given", "made": ""} {
		t.Setenv(TokenVariable, "given")
		t.Setenv(madeVariable, "")
		for _, entry := range Environment(token) {
			name, value, _ := strings.Cut(entry, "=")
			t.Setenv(name, value)
		}
		if Token() != token || ForOutsiders(Token()) != want {
			t.Errorf("%s: it has %q, and for outsiders %q", token, Token(), ForOutsiders(Token()))
		}
	}
}

func TestATokenCanBePastedUnescaped(t *testing.T) {
	p := policy{token: "a+b/c&d=", exposed: true, cookie: "smslab_token_1"}
	if w := ask(p, "GET", "lab.test/?token=a+b/c&d="); w.Code != http.StatusSeeOther {
		t.Errorf("got %d", w.Code)
	}
	if w := ask(p, "GET", "lab.test/?token=other"); w.Code != http.StatusUnauthorized || !strings.Contains(w.Body.String(), "not the one") {
		t.Errorf("got %d %s", w.Code, w.Body)
	}
}
