package modem

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"strings"
	"time"
	"unicode/utf8"
)

const (
	maxLine = 2048 // octets of a command line, or of what follows a prompt

	commandTimeout = 2 * time.Minute // past TR1M, by when a handset has given up
	ctrlZ, escape  = 0x1A, 0x1B
)

// session is the modem as one terminal sees it.
type session struct {
	ctx     context.Context
	handset Handset
	log     *slog.Logger
	out     io.Writer
	reports *reports
	settings

	line     []byte // from its AT on, or what follows a prompt
	overlong bool
	previous string
	prompt   func(ctx context.Context, body []byte) error // set while a message is being entered
	replies  []string                                     // the lines of the running command

	linkCloses time.Time // set by a message sent under +CMMS=1

	arrivals     <-chan part
	stopWatching context.CancelFunc
	pacer        pacer
	holding      bool // the handset leaves its acknowledgements to us
	unacked      part
	ackDue       <-chan time.Time // nil unless +CNMA is awaited
}

// serve answers commands until the terminal's input ends or ctx does. The caller then closes it.
func serve(ctx context.Context, h Handset, stored *reports, terminal io.ReadWriter, log *slog.Logger) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &session{ctx: ctx, handset: h, reports: stored, log: log, out: terminal, settings: factorySettings()}
	s.watch()
	defer s.holdAcks(false)
	input := make(chan []byte)
	go func() {
		defer close(input)
		for {
			b := make([]byte, 512)
			n, err := terminal.Read(b)
			select {
			case input <- b[:n]:
			case <-ctx.Done():
				return
			}
			if err != nil {
				return
			}
		}
	}()
	for {
		arrivals, due := s.arrivals, s.pacer.due()
		if s.pacer.full() {
			arrivals = nil
		}
		if s.holdsIndications() {
			due = nil
		}
		select {
		case <-ctx.Done():
			return
		case b, open := <-input:
			if !open {
				return
			}
			s.feed(b)
		case p := <-arrivals:
			s.arrive(p)
		case <-due:
			s.indicate(s.pacer.next())
		case <-s.ackDue:
			s.missedAck()
		}
	}
}

func (s *session) print(text string) bool {
	_, err := io.WriteString(s.out, text)
	return err == nil
}

func (s *session) feed(b []byte) {
	for len(b) > 0 {
		n := len(b)
		if i := strings.IndexAny(string(b), "\r\x1a\x1b/"); i >= 0 {
			n = i + 1
		}
		if s.value[echo] == 1 {
			s.print(strings.TrimRight(string(b[:n]), "\x1a\x1b"))
		}
		for _, c := range b[:n] {
			if s.prompt != nil {
				s.takeBody(c)
			} else {
				s.takeCommand(c)
			}
		}
		b = b[n:]
	}
}

func (s *session) keep(c byte) {
	if len(s.line) < maxLine {
		s.line = append(s.line, c)
	} else {
		s.overlong = true
	}
}

func (s *session) takeLine() (line string, whole bool) {
	line, whole = string(s.line), !s.overlong
	s.line, s.overlong = s.line[:0], false
	return line, whole
}

// takeCommand ignores all that comes before AT (V.250 5.2.1).
func (s *session) takeCommand(c byte) {
	switch n := len(s.line); {
	case n == 1 && c == '/':
		s.takeLine()
		s.execute(s.previous)
	case n == 1 && c|0x20 == 't':
		s.keep(c)
	case n < 2:
		s.takeLine()
		if c|0x20 == 'a' {
			s.keep(c)
		}
	case c == escape:
		s.takeLine()
	case c == '\b' || c == 0x7F:
		s.line = s.line[:n-1]
	case c == '\r' || c == '\n':
		if line, whole := s.takeLine(); whole {
			s.previous = line[2:]
			s.execute(s.previous)
		} else {
			s.finish(errSyntax)
		}
	default:
		s.keep(c)
	}
}

func (s *session) takeBody(c byte) {
	switch {
	case c == ctrlZ || c == escape:
		body, whole := s.takeLine()
		prompt := s.prompt
		s.prompt = nil
		switch {
		case c == escape:
			s.finish(nil)
		case !whole:
			s.finish(s.invalid())
		default:
			ctx, cancel := context.WithTimeout(s.ctx, commandTimeout)
			defer cancel()
			s.finish(prompt(ctx, []byte(body)))
		}
	case c == '\n' && len(s.line) == 0: // of a command that ended in CR LF
	case (c == 0x7F || c == '\b') && (s.charset != gsm || !s.textMode()): // in GSM text both are letters
		_, size := utf8.DecodeLastRune(s.line) // a whole character (3.5.1)
		s.line = s.line[:len(s.line)-size]
	default:
		s.keep(c)
		if c == '\r' && s.textMode() {
			s.print("\r\n> ")
		}
	}
}

func (s *session) execute(line string) {
	ctx, cancel := context.WithTimeout(s.ctx, commandTimeout)
	defer cancel()
	var err error
	for err == nil && s.prompt == nil {
		line = strings.TrimLeft(line, " ;")
		if line == "" {
			break
		}
		c, rest, ok := nextCall(line)
		line, err = rest, errSyntax
		if ok {
			err = s.run(ctx, c)
		}
		s.flushReplies()
	}
	if s.prompt != nil {
		s.print("\r\n> ")
	} else {
		s.finish(err)
	}
}

func (s *session) reply(format string, a ...any) {
	s.replies = append(s.replies, fmt.Sprintf(format, a...))
}

func (s *session) flushReplies() {
	if len(s.replies) > 0 {
		s.information(strings.Join(s.replies, "\r\n"))
		s.replies = nil
	}
}

// information frames text as V.250 6.2.6 does.
func (s *session) information(text string) bool {
	if s.value[verbose] == 1 {
		text = "\r\n" + text
	}
	return s.print(text + "\r\n")
}

func (s *session) finish(err error) {
	defer s.pacer.pauseAfterResult()
	s.holdAcks(s.acksToNetwork())
	s.flushReplies()
	word, digit := "OK", "0"
	if errors.Is(err, errSyntax) {
		word, digit = "ERROR", "4"
	} else if err != nil {
		cause, ok := errors.AsType[cmsError](err)
		if !ok {
			s.log.Warn("a command failed", "error", err)
			cause = errFailure
		}
		word = fmt.Sprint("+CMS ERROR: ", int(cause))
		if s.value[errorStyle] == 2 {
			word = "+CMS ERROR: " + cause.Error()
		}
		digit = word
	}
	switch {
	case s.value[quiet] == 1:
	case s.value[verbose] == 1:
		s.information(word)
	default:
		s.print(digit + "\r")
	}
}
