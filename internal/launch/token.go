package launch

import (
	"errors"
	"os"

	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/lab"
)

// chooseToken takes the user's, or makes one if an element will listen beyond loopback. A lab
// that stays up leaves that in a file which only the user can read, for their other commands.
func (l *Lab) chooseToken(cfg *lab.Config) error {
	l.token = guard.Token()
	if l.token != "" || l.opts.Mode != Netns && !exposed(cfg) {
		return nil
	}
	l.token = guard.NewToken()
	if !l.opts.StaysUp {
		return nil
	}
	file, err := os.CreateTemp("", "smslab-token-")
	if err != nil {
		return err
	}
	l.TokenFile = file.Name()
	_, err = file.WriteString(l.token + "\n")
	return errors.Join(err, file.Close())
}

func exposed(cfg *lab.Config) bool {
	for _, name := range cfg.Own() {
		e := cfg.Elements[name]
		for _, address := range []string{e.Control, e.Relay} {
			if address != "" && address[0] != ':' && guard.Exposed(address) { // no host means loopback
				return true
			}
		}
	}
	return false
}
