// Package guard is what every HTTP listener of smslab stands behind. It keeps out web pages
// of other sites, and beyond loopback everyone who lacks the token.
package guard

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"
)

// ErrNoToken refuses a listener that anyone on the network could use.
var ErrNoToken = errors.New("listening beyond loopback needs a token: set " + TokenVariable + " to a long random text, or give --token-file FILE")

// ReadTimeout is how long a client has to send a whole request.
const ReadTimeout = time.Minute

// Options are a server's settings.
type Options struct {
	Token string
	// Browser lets /?token=TOKEN stand for the Authorization header: it sets a cookie, and redirects to /.
	Browser bool
	// Bound, if set, is already listening at the address, and is used in place of a new port.
	Bound *net.TCPListener
	// Name is the host as the user gave it, where address has what that resolved to.
	Name string
	Log  *slog.Logger // for the errors of connections; nil discards them
}

// Server is a guarded HTTP listener.
type Server struct {
	listener net.Listener
	http     http.Server
	policy   policy
}

// Listen opens a TCP port. Beyond loopback and with no token, it fails with ErrNoToken.
func Listen(address string, opts Options) (*Server, error) {
	if err := checkToken(opts.Token); err != nil {
		return nil, fmt.Errorf("%s: %w", TokenVariable, err)
	}
	at, err := net.ResolveTCPAddr("tcp", address)
	if err != nil {
		return nil, err
	}
	exposed := !at.IP.IsLoopback()
	if exposed && opts.Token == "" {
		return nil, fmt.Errorf("%s: %w", address, ErrNoToken)
	}
	listener := opts.Bound
	if listener == nil {
		if listener, err = net.ListenTCP("tcp", at); err != nil {
			return nil, err
		}
	}
	s := &Server{listener: listener, policy: policy{token: opts.Token, exposed: exposed, name: hostOf(cmp.Or(opts.Name, address))}}
	if opts.Browser { // a cookie goes to every port of a host, so each server names its own
		s.policy.cookie = fmt.Sprint("smslab_token_", listener.Addr().(*net.TCPAddr).Port)
	}
	log := slog.DiscardHandler
	if opts.Log != nil {
		log = opts.Log.Handler()
	}
	// The limit on reading ends with the body, so it spares long polls and relay links.
	s.http.ReadTimeout = ReadTimeout
	s.http.ReadHeaderTimeout, s.http.IdleTimeout, s.http.MaxHeaderBytes = 10*time.Second, 5*time.Minute, 64<<10
	s.http.ErrorLog = slog.NewLogLogger(log, slog.LevelWarn)
	return s, nil
}

// Exposed tells whether listening at address takes a token.
func Exposed(address string) bool {
	at, err := net.ResolveTCPAddr("tcp", address)
	return err == nil && !at.IP.IsLoopback()
}

// Addr is the address that was bound.
func (s *Server) Addr() net.Addr { return s.listener.Addr() }

// Exposed tells whether requests need the token.
func (s *Server) Exposed() bool { return s.policy.exposed }

// Serve starts giving h the requests that pass, and returns at once.
func (s *Server) Serve(h http.Handler) {
	s.http.Handler = s.policy.before(h)
	go s.http.Serve(s.listener) //nolint:errcheck // it returns when Close says so
}

// Close closes the port and its connections.
func (s *Server) Close() {
	s.http.Close()
	s.listener.Close()
}
