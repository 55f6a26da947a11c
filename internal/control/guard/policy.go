package guard

import (
	"cmp"
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

// policy decides which requests reach a handler.
type policy struct {
	token   string
	exposed bool   // beyond loopback
	name    string // the host as the user gave it
	cookie  string // its name, if a cookie may carry the token
}

func (p *policy) before(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		given, login := p.presented(r), p.login(r)
		switch {
		case crossSite(r):
			WriteProblem(w, http.StatusForbidden, "a page of another site made this request: type the address into the browser, or use a client such as curl")
		case p.valid(login):
			http.SetCookie(w, &http.Cookie{Name: p.cookie, Value: url.QueryEscape(p.token), Path: "/", HttpOnly: true, SameSite: http.SameSiteStrictMode})
			http.Redirect(w, r, "/", http.StatusSeeOther)
		case p.valid(given), p.exposed && r.URL.Path == "/healthz":
			next.ServeHTTP(w, r)
		case p.exposed:
			w.Header().Set("WWW-Authenticate", `Bearer realm="smslab"`)
			WriteProblem(w, http.StatusUnauthorized, p.unauthorized(cmp.Or(login, given)))
		case !p.local(hostOf(r.Host)):
			WriteProblem(w, http.StatusForbidden, fmt.Sprintf(
				"the Host %.80q is not this machine's loopback: use localhost or 127.0.0.1, or start the lab with %s and send that token", r.Host, TokenVariable))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

func (p *policy) unauthorized(given string) string {
	cause, fix := "this port listens beyond loopback, and needs the lab's token",
		"send it as Authorization: Bearer TOKEN; smslab's commands take it from "+TokenVariable+" or --token-file"
	if given != "" {
		cause = "the token is not the one that the lab was started with"
	}
	if p.cookie != "" {
		fix = "open /?token=TOKEN"
	}
	return cause + ": " + fix
}

func (p *policy) presented(r *http.Request) (token string) {
	if scheme, rest, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(rest)
	}
	if c, err := r.Cookie(p.cookie); err == nil {
		token, _ = url.QueryUnescape(c.Value) // a damaged one is no token
	}
	return token
}

// login is the token in /?token=TOKEN. People paste it there unescaped, with the + of base64.
func (p *policy) login(r *http.Request) string {
	if p.cookie == "" || r.URL.Path != "/" {
		return ""
	}
	if pasted, ok := strings.CutPrefix(r.URL.RawQuery, "token="); ok && p.valid(pasted) {
		return pasted
	}
	return r.URL.Query().Get("token")
}

// valid compares digests, so that the time tells nothing of the length either.
func (p *policy) valid(given string) bool {
	a, b := sha256.Sum256([]byte(given)), sha256.Sum256([]byte(p.token))
	return p.token != "" && subtle.ConstantTimeCompare(a[:], b[:]) == 1
}

// local refuses any name that someone else's DNS could point at loopback. A browser
// always sends a Host.
func (p *policy) local(host string) bool {
	ip, err := netip.ParseAddr(host)
	return host == "" || host == "localhost" || host == p.name || err == nil && ip.IsLoopback()
}

func hostOf(address string) string {
	if host, _, err := net.SplitHostPort(address); err == nil {
		address = host
	}
	return strings.ToLower(strings.TrimSuffix(strings.Trim(address, "[]"), "."))
}

// crossSite is the test of http.CrossOriginProtection, which lets every GET through:
// here a read is as private as a write. Another port of this host is another site.
func crossSite(r *http.Request) bool {
	switch r.Header.Get("Sec-Fetch-Site") {
	case "same-origin", "none":
		return false
	case "":
		origin := r.Header.Get("Origin")
		u, err := url.Parse(origin)
		return origin != "" && (err != nil || u.Host == "" || !strings.EqualFold(u.Host, r.Host))
	}
	return true
}
