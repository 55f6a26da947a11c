package modem

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// shownCapacity is what +CPMS says of a memory with no limit, until it holds more.
const shownCapacity = 255

// memoryNames all mean the handset's one store.
var memoryNames = []string{"SM", "ME", "MT"}

func (s *session) usage(ctx context.Context) (string, error) {
	i, err := s.handset.info(ctx)
	if err != nil {
		return "", err
	}
	parts, err := s.handset.parts(ctx)
	total := max(shownCapacity, len(parts)+1)
	if i.limit != nil {
		total = *i.limit
	}
	for _, p := range parts {
		total = max(total, p.index)
	}
	return fmt.Sprintf("%d,%d", len(parts), total), err
}

func (s *session) readMemories(ctx context.Context, _ args) error {
	usage, err := s.usage(ctx)
	if err == nil {
		s.reply("+CPMS: %q,%[4]s,%[2]q,%[4]s,%[3]q,%[4]s", s.memories[0], s.memories[1], s.memories[2], usage)
	}
	return err
}

func (s *session) setMemories(ctx context.Context, a args) error {
	memories := s.memories
	for i, name := range a {
		n, ok := s.word(name, memoryNames)
		if i >= len(memories) || !ok && name != "" {
			return errNotAllowed
		} else if ok {
			memories[i] = memoryNames[n]
		}
	}
	usage, err := s.usage(ctx)
	if err == nil {
		s.memories = memories
		s.reply("+CPMS: %s,%[1]s,%[1]s", usage)
	}
	return err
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

func (s *session) find(ctx context.Context, a args) (part, error) {
	index, ok := a.number(0, required, math.MaxInt32)
	if !ok {
		return part{}, errIndex
	}
	parts, err := s.handset.parts(ctx)
	if err != nil {
		return part{}, err
	}
	if i := slices.IndexFunc(parts, func(p part) bool { return p.index == index }); i >= 0 {
		return parts[i], nil
	}
	return part{}, errIndex
}

func (s *session) markRead(ctx context.Context, p part) error {
	if p.status != unread {
		return nil
	}
	return s.handset.mark(ctx, p.index, read)
}

func (s *session) list(ctx context.Context, a args) error {
	wanted, err := s.status(a, 0, unread, anyStatus)
	if err != nil {
		return err
	}
	parts, err := s.handset.parts(ctx)
	for _, p := range parts {
		if err == nil && (wanted == anyStatus || p.status == wanted) {
			s.reply("+CMGL: %d,%s", p.index, s.show(p, listed))
			err = s.markRead(ctx, p)
		}
	}
	return err
}

func (s *session) readMessage(ctx context.Context, a args) error {
	p, err := s.find(ctx, a)
	if err != nil {
		return err
	}
	s.reply("+CMGR: %s", s.show(p, alone))
	return s.markRead(ctx, p)
}

func (s *session) listIndexes(ctx context.Context) error {
	parts, err := s.handset.parts(ctx)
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
		p, err := s.find(ctx, a)
		if err != nil {
			return err
		}
		return s.handset.remove(ctx, p.index)
	}
	doomed := []status{read, sent, unsent, unread}[:flag] // 3.5.4
	parts, err := s.handset.parts(ctx)
	for _, p := range parts {
		if err == nil && slices.Contains(doomed, p.status) {
			err = s.handset.remove(ctx, p.index)
		}
	}
	return err
}
