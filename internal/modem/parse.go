package modem

import (
	"strconv"
	"strings"
)

// form is how a command is used (V.250 5.4).
type form uint8

const (
	formAction form = iota // +X, or a basic command
	formSet                // +X=...
	formRead               // +X?
	formTest               // +X=?
)

type call struct {
	name string // in upper case, such as +CMGS, E or &F
	form form
	args args
}

// args are a command's values, without their quotes.
type args []string

func (a args) text(i int) string {
	if i < len(a) {
		return a[i]
	}
	return ""
}

// number reads a value from 0 to most, or gives absent if it was left out.
func (a args) number(i, absent, most int) (int, bool) {
	if a.text(i) == "" {
		return absent, absent >= 0
	}
	n, err := strconv.Atoi(a[i])
	return n, err == nil && n >= 0 && n <= most
}

// required is the absent value of a number that must be given.
const required = -1

// nextCall takes one command off what follows a line's AT.
func nextCall(line string) (c call, rest string, ok bool) {
	span := func(set string) string {
		rest := strings.TrimLeft(line, set)
		taken := line[:len(line)-len(rest)]
		line = strings.TrimLeft(rest, " ")
		return taken
	}
	const digits, letters = "0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	if line[0] != '+' {
		n := 1
		if line[0] == '&' && len(line) > 1 {
			n = 2
		}
		c.name, line = strings.ToUpper(line[:n]), line[n:]
		c.args = args{span(digits)}
		if c.name == "S" {
			c.name, c.args = "S"+c.args[0], nil
			if span("?") != "" {
				c.form = formRead
			} else if span("=") != "" {
				c.form, c.args = formSet, args{span(digits)}
			}
		}
		return c, line, true
	}
	line = line[1:]
	c.name = "+" + strings.ToUpper(span(letters+digits))
	switch span("=?") {
	case "":
	case "?":
		c.form = formRead
	case "=?":
		c.form = formTest
	case "=":
		c.form = formSet
		c.args, line, ok = parseArgs(line)
		if !ok {
			return c, "", false
		}
	default:
		return c, "", false
	}
	return c, line, line == "" || endsCommand(line)
}

// endsCommand tells whether the rest of a line starts with a separator. Modems also take an
// extended command with no semicolon before it, and the manual of smstools writes them so.
func endsCommand(rest string) bool {
	return rest[0] == ';' || len(rest) > 1 && rest[0] == '+' && rest[1]|0x20 == 'c'
}

func parseArgs(line string) (a args, rest string, ok bool) {
	var value []byte
	quoted := false
	for ; line != "" && (quoted || !endsCommand(line)); line = line[1:] {
		switch c := line[0]; {
		case c == '"':
			quoted = !quoted
		case quoted || c != ',' && c != ' ':
			value = append(value, c)
		case c == ',':
			a, value = append(a, string(value)), value[:0]
		}
	}
	return append(a, string(value)), line, !quoted
}
