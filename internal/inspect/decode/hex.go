package decode

import (
	"bufio"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	maxLine    = 1 << 20 // bytes of text
	maxMessage = 1 << 17 // octets; twice what SCTP or IP carry in one piece
	dumpWidth  = 16      // octets in a full line of a dump
)

var errTooLong = fmt.Errorf("hex: more than %d octets, or %d characters: put each message on a line of its own", maxMessage, maxLine)

// entry is one message of a text, or the reason why there is none.
type entry struct {
	line int // on which it starts
	data []byte
	err  error
}

// parseHex reads octets with any of the usual separators and prefixes.
func parseHex(s string) ([]byte, error) {
	var digits []byte
	for at := 0; at < len(s); {
		r, size := utf8.DecodeRuneInString(s[at:])
		if unicode.IsSpace(r) || strings.ContainsRune(`:,-.;{}[]"'`, r) {
			at += size
			continue
		}
		n := leadingHex(s[at:])
		prefixed := hasHexPrefix(s[at:])
		if prefixed {
			at += 2
			n = leadingHex(s[at:])
		}
		switch {
		case n == 0 && prefixed:
			return nil, fmt.Errorf("hex: no digit follows the prefix at column %d", utf8.RuneCountInString(s[:at])-1)
		case n == 0:
			return nil, fmt.Errorf("hex: %q at column %d is not a hex digit", r, utf8.RuneCountInString(s[:at])+1)
		case n == 1 && prefixed: // as in a C array
			digits = append(digits, '0')
		}
		digits, at = append(digits, s[at:at+n]...), at+n
	}
	switch {
	case len(digits) == 0:
		return nil, errors.New("hex: there are no digits")
	case len(digits)%2 != 0:
		return nil, fmt.Errorf("hex: %d digits, but an octet has two: one digit is missing, or one is extra", len(digits))
	case len(digits) > 2*maxMessage:
		return nil, errTooLong
	}
	return hex.AppendDecode(nil, digits)
}

func hasHexPrefix(s string) bool {
	return len(s) >= 2 && (s[0] == '0' || s[0] == '\\') && (s[1] == 'x' || s[1] == 'X')
}

// leadingHex counts the hex digits at the start of s, up to the next 0x.
func leadingHex(s string) (n int) {
	for n < len(s) && strings.IndexByte("0123456789abcdefABCDEF", s[n]) >= 0 && !hasHexPrefix(s[n:]) {
		n++
	}
	return n
}

// dumpOffset is the start of a line of Wireshark, hexdump -C and od, which have single
// octets after it, or of xxd and tcpdump, which have a colon.
var dumpOffset = regexp.MustCompile(`^\s*(?:0x)?([[:xdigit:]]{4,8})(?::\s+([[:xdigit:]]{2})|\s+([[:xdigit:]]{2})(?:\s|$))`)

// parseDump reads a line of a hex dump, without its column of characters.
func parseDump(s string) (offset int, data []byte, ok bool) {
	m := dumpOffset.FindStringSubmatchIndex(s)
	if m == nil {
		return 0, nil, false
	}
	start := max(m[4], m[6])
	offset64, _ := strconv.ParseInt(s[m[2]:m[3]], 16, 64) // the pattern has checked it
	for rest := s[start:]; ; {
		n := leadingHex(rest)
		after := strings.TrimLeft(rest[n:], " ")
		gap := len(rest) - n - len(after)
		if n == 0 || n%2 != 0 {
			break
		}
		data, _ = hex.AppendDecode(data, []byte(rest[:n]))
		if gap > 2 || gap == 2 && len(data) != dumpWidth/2 {
			break
		}
		rest = after
	}
	return int(offset64), data, true
}

// isDumpTitle knows what Wireshark writes above each source of a packet's bytes.
var isDumpTitle = regexp.MustCompile(`^[\w -]+ \(\d+ bytes?\):$`).MatchString

// entries reads a message from each line, or from each run of lines of a dump.
func entries(r io.Reader) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		in := bufio.NewReaderSize(r, maxLine)
		var dump entry
		flush := func() bool {
			whole := dump
			dump = entry{}
			return whole.line == 0 || yield(whole)
		}
		for number := 1; ; number++ {
			line, err := readLine(in)
			if err != nil && !errors.Is(err, errTooLong) {
				if flush() && !errors.Is(err, io.EOF) {
					yield(entry{line: number, err: err})
				}
				return
			}
			offset, data, isDump := parseDump(line)
			switch {
			case isDump && offset == 0:
				if !flush() {
					return
				}
				dump = entry{line: number, data: data}
				continue
			case isDump && dump.line != 0:
				dump.extend(number, offset, data)
				continue
			case dump.endsAt(line):
				line = ""
			}
			if !flush() {
				return
			}
			e := entry{line: number, err: err}
			if err == nil {
				if line == "" || line[0] == '#' || isDumpTitle(line) {
					continue
				}
				e.data, e.err = parseHex(line)
			}
			if !yield(e) {
				return
			}
		}
	}
}

func (e *entry) extend(line, offset int, data []byte) {
	switch {
	case e.err != nil:
	case offset != len(e.data):
		e.err = fmt.Errorf("hex: line %d of the dump is at offset %#x, but %#x octets came before it", line, offset, len(e.data))
	case offset+len(data) > maxMessage:
		e.err = errTooLong
	default:
		e.data = append(e.data, data...)
	}
}

// endsAt tells whether a line is the dump's length, with which hexdump and od finish.
func (e *entry) endsAt(line string) bool {
	n, err := strconv.ParseUint(line, 16, 31)
	return e.line != 0 && len(line) >= 6 && err == nil && int(n) == len(e.data)
}

// readLine skips all of a line that is too long.
func readLine(in *bufio.Reader) (string, error) {
	line, err := in.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		for errors.Is(err, bufio.ErrBufferFull) {
			_, err = in.ReadSlice('\n')
		}
		return "", errTooLong
	}
	if len(line) > 0 {
		err = nil // the next call meets it again
	}
	return strings.TrimSpace(string(line)), err
}
