package modem

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// shownCapacity is what +CPMS says of a memory with no limit, until it holds more.
const shownCapacity = 255

// memoryNames all mean the handset's one store, but for the last.
var memoryNames = []string{"SM", "ME", "MT", reportMemory}

// contents returns what a memory holds.
func (s *session) contents(ctx context.Context, memory string) ([]part, error) {
	if memory == reportMemory {
		return s.reports.parts(), nil
	}
	parts, err := s.handset.parts(ctx)
	if err != nil || s.knowsSR {
		return parts, err
	}
	return s.reports.among(parts), nil
}

// usage returns <used> and <total> of the three memories.
func (s *session) usage(ctx context.Context) (each [3]string, err error) {
	i, err := s.handset.info(ctx)
	if err != nil {
		return each, err
	}
	parts, err := s.contents(ctx, s.memories[2])
	total := max(shownCapacity, len(parts)+1)
	if i.limit != nil {
		total = *i.limit
	}
	for _, p := range parts {
		total = max(total, p.index)
	}
	for at, memory := range s.memories {
		each[at] = fmt.Sprintf("%d,%d", len(parts), total)
		if memory == reportMemory {
			each[at] = fmt.Sprintf("%d,%d", len(s.reports.stored), maxReports)
		}
	}
	return each, err
}

func (s *session) readMemories(ctx context.Context, _ args) error {
	usage, err := s.usage(ctx)
	if err == nil {
		s.reply("+CPMS: %q,%s,%q,%s,%q,%s", s.memories[0], usage[0], s.memories[1], usage[1], s.memories[2], usage[2])
	}
	return err
}

func (s *session) setMemories(ctx context.Context, a args) error {
	memories := s.memories
	for i, name := range a {
		n, ok := s.word(name, memoryNames)
		if i >= len(memories) || !ok && name != "" || ok && i > 0 && memoryNames[n] == reportMemory {
			return errNotAllowed
		} else if ok {
			memories[i] = memoryNames[n]
		}
	}
	before := s.settings
	s.memories, s.knowsSR = memories, s.knowsSR || memories[0] == reportMemory
	usage, err := s.usage(ctx)
	if err != nil {
		s.settings = before
		return err
	}
	s.reply("+CPMS: %s", strings.Join(usage[:], ","))
	return nil
}

// status reads a <stat> in the present mode.
func (s *session) status(a args, i int, absent, most status) (status, error) {
	n, ok := a.number(i, int(absent), int(most))
	if s.textMode() && a.text(i) != "" {
		n, ok = s.word(a[i], statusNames[:most+1])
	}
	if !ok {
		return 0, s.invalid()
	}
	return status(n), nil
}

func (s *session) find(ctx context.Context, memory string, a args) (part, error) {
	index, ok := a.number(0, required, math.MaxInt32)
	if !ok {
		return part{}, errIndex
	}
	parts, err := s.contents(ctx, memory)
	if err != nil {
		return part{}, err
	}
	if i := slices.IndexFunc(parts, func(p part) bool { return p.index == index }); i >= 0 {
		return parts[i], nil
	}
	return part{}, errIndex
}

func (s *session) markRead(ctx context.Context, p part) error {
	s.reports.noteReading(p)
	switch {
	case p.report != nil:
		p.report.status = read
	case p.status == unread:
		return s.handset.mark(ctx, p.index, read)
	}
	return nil
}

func (s *session) erase(ctx context.Context, p part) error {
	if p.report == nil {
		return s.handset.remove(ctx, p.index)
	}
	s.reports.remove(p.report)
	return nil
}

func (s *session) list(ctx context.Context, a args) error {
	wanted, err := s.status(a, 0, unread, anyStatus)
	if err != nil {
		return err
	}
	parts, err := s.contents(ctx, s.memories[0])
	for _, p := range parts {
		if err == nil && (wanted == anyStatus || p.status == wanted) {
			s.reply("+CMGL: %d,%s", p.index, s.show(p, listed))
			err = s.markRead(ctx, p)
		}
	}
	return err
}

func (s *session) readMessage(ctx context.Context, a args) error {
	p, err := s.find(ctx, s.memories[0], a)
	if err != nil {
		return err
	}
	s.reply("+CMGR: %s", s.show(p, alone))
	return s.markRead(ctx, p)
}

func (s *session) listIndexes(ctx context.Context) error {
	parts, err := s.contents(ctx, s.memories[0])
	if err != nil {
		return err
	}
	var indexes []string
	for _, p := range parts {
		indexes = append(indexes, strconv.Itoa(p.index))
	}
	s.reply("+CMGD: (%s),(0-4)", strings.Join(indexes, ","))
	return nil
}

func (s *session) deleteMessage(ctx context.Context, a args) error {
	flag, ok := a.number(1, 0, 4)
	if !ok {
		return errParameter
	}
	if flag == 0 {
		p, err := s.find(ctx, s.memories[0], a)
		if err != nil {
			return err
		}
		if !s.knowsSR {
			p.report = cmp.Or(s.reports.readAt(p.index), p.report)
		}
		return s.erase(ctx, p)
	}
	toDelete := []status{read, sent, unsent, unread}[:flag] // 3.5.4
	parts, err := s.contents(ctx, s.memories[0])
	for _, p := range parts {
		if err == nil && slices.Contains(toDelete, p.status) {
			err = s.erase(ctx, p)
		}
	}
	return err
}
