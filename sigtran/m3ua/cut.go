package m3ua

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

var errCut = errors.New("the link has been cut; restore it to bring it back")

// SetCut drops the links of that name and keeps them down, or with false restores them:
// one that we dial is dialled at once. It is called inside the loop.
func (l *Layer) SetCut(name string, cut bool) error {
	var names []string
	for _, k := range l.links {
		names = append(names, k.name)
	}
	for _, s := range l.cfg.Servers {
		names = append(append(names, s.Name), s.ASPNames...)
	}
	if !l.cuts[name] && !slices.Contains(names, name) {
		slices.Sort(names)
		return fmt.Errorf("m3ua: there is no link %q: the links are [%s]", name, strings.Join(slices.Compact(names), ", "))
	}
	if l.cuts[name] == cut {
		return nil
	}
	if l.cuts[name] = true; !cut {
		delete(l.cuts, name)
	}
	l.cutting = true
	defer func() { l.cutting = false }()
	for _, k := range slices.Clone(l.links) {
		switch {
		case k.name != name:
		case cut:
			k.disconnect(errCut)
			k.endReconnection()
			k.note(errCut)
		case k.role == responder: // it has been refused, and dials again sooner than it repeats itself
			k.lastError = nil
			k.disconnect(nil)
		default:
			k.note(nil)
			select {
			case k.wake <- struct{}{}:
			default:
			}
		}
	}
	return nil
}

func (k *link) isCut(*Message) bool { return k.layer.cuts[k.name] }

// block refuses an ASP that has come back while its link is cut.
func (k *link) block(m *Message) {
	k.refuse(ManagementBlocking, m)
	k.note(errCut)
}

// awaitRestore waits, outside the loop, until the link is not cut or the layer closes.
func (k *link) awaitRestore() (open bool) {
	l := k.layer
	for l.ctx.Err() == nil {
		var cut bool
		l.loop.Do(func() { cut = k.isCut(nil) })
		if !cut {
			return true
		}
		select {
		case <-k.wake:
		case <-l.ctx.Done():
		}
	}
	return false
}
