package guard

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
)

// TokenVariable names the environment variable that holds the token.
const TokenVariable = "SMSLAB_TOKEN"

const maxToken = 1024

// Token is the token that the user has given this process, or empty.
func Token() string { return strings.TrimSpace(os.Getenv(TokenVariable)) }

// NewToken makes one that cannot be guessed.
func NewToken() string { return rand.Text() }

// madeVariable tells a child process that its token is not the user's.
const madeVariable = "SMSLAB_TOKEN_MADE"

// Environment is what gives a child process a token.
func Environment(token string) []string {
	return []string{TokenVariable + "=" + token, fmt.Sprint(madeVariable, "=", ForOutsiders(token) != token)}
}

// ForOutsiders is token if the user gave it, and otherwise empty. One that smslab made opens
// no external node, and would give whoever runs that the control of the lab.
func ForOutsiders(token string) string {
	if token != Token() || os.Getenv(madeVariable) == "true" {
		return ""
	}
	return token
}

// UseTokenFile makes what a file holds the token of this process and its children.
func UseTokenFile(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, 2*maxToken))
	if err != nil {
		return err
	}
	token := strings.TrimSpace(strings.TrimPrefix(string(data), "\ufeff"))
	if token == "" {
		return fmt.Errorf("%s is empty: write the token into it", path)
	}
	if err := checkToken(token); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return os.Setenv(TokenVariable, token)
}

// checkToken accepts what can stand in a header. Its error does not show the token.
func checkToken(token string) error {
	if len(token) > maxToken || strings.ContainsFunc(token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return errors.New("a token is one word of up to 1,024 printable ASCII characters")
	}
	return nil
}

// Authorize puts a token, if there is one, into a request's header.
func Authorize(header http.Header, token string) {
	if token != "" {
		header.Set("Authorization", "Bearer "+token)
	}
}
