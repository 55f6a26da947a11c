package m3ua

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

var errCut = errors.New("the link has been cut; restore it to bring it back")

// Cut drops the links of that name and keeps them down, or with false restores them:
// one that we dial is dialled at once. It is called inside the loop.
func (l *Layer) Cut(name string, cut bool) error {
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
	if l.cuts[name] = true; !cut {
		delete(l.cuts, name)
	}
	for _, k := range slices.Clone(l.links) {
		if k.name == name && cut {
			k.disconnect(errCut)
		}
	}
	return nil
}
