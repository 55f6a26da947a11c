package control

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/lab"
)

// DownLink is a link that is not up, as one of its ends sees it.
type DownLink struct {
	Element string
	Link
}

func (d DownLink) String() string {
	return strings.TrimSuffix(fmt.Sprintf("%s to %s is %s: %s", d.Element, d.Name, d.State, d.Error), ": ")
}

// LinksError adds to err where each link stopped.
func LinksError(err error, down []DownLink) error {
	for _, d := range down {
		err = fmt.Errorf("%w\n  %v", err, d)
	}
	return err
}

// WatchLinks shows done the lab's links that are down, until it has seen enough. A link
// that we cut, or a stranger's, does not count.
func (f *Fleet) WatchLinks(ctx context.Context, done func([]DownLink) (bool, error)) error {
	var down []DownLink
	for start := time.Now(); ; {
		statuses, err := f.Statuses(ctx)
		if err == nil {
			down = f.linksDown(statuses)
			var enough bool
			enough, err = done(down)
			if enough {
				return nil
			}
		}
		if err == nil {
			err = pause(ctx, time.Since(start))
		}
		if ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		if err != nil {
			return LinksError(err, down)
		}
	}
}

// LinksDown lists the links that WatchLinks would show now.
func (f *Fleet) LinksDown(ctx context.Context) ([]DownLink, error) {
	statuses, err := f.Statuses(ctx)
	return f.linksDown(statuses), err
}

func (f *Fleet) linksDown(statuses []Status) (down []DownLink) {
	for _, s := range statuses {
		for _, l := range s.Links {
			cut := slices.ContainsFunc(f.cut, func(cut lab.Link) bool { return cut.Other(s.Name) == l.Name })
			if !l.Up && !cut && f.lab.Elements[l.Name] != nil {
				down = append(down, DownLink{s.Name, l})
			}
		}
	}
	return down
}

// AwaitLinks waits until every link is up.
func (f *Fleet) AwaitLinks(ctx context.Context) error {
	return f.WatchLinks(ctx, func(down []DownLink) (bool, error) { return len(down) == 0, nil })
}

// SetLink cuts or restores a link, and waits until its ends know.
func (f *Fleet) SetLink(ctx context.Context, link lab.Link, cut bool) error {
	if err := f.CutLink(ctx, link, cut); err != nil {
		return err
	}
	return f.AwaitLinks(ctx)
}

// CutLink is SetLink, but does not wait for the links to come up.
func (f *Fleet) CutLink(ctx context.Context, link lab.Link, cut bool) error {
	f.cut = slices.DeleteFunc(f.cut, sameEnds(link))
	// The end that connects is cut first and restored last, so that it never talks to a listener that is cut.
	first, second := link.To, link.From
	if cut {
		first, second = second, first
	}
	errFirst := f.cutAt(ctx, first, second, cut)
	errSecond := f.cutAt(ctx, second, first, cut)
	if errors.Is(errFirst, ErrNotControlled) {
		errFirst = nil
	} else if errors.Is(errSecond, ErrNotControlled) {
		errSecond = nil
	}
	if err := errors.Join(errFirst, errSecond); err != nil {
		return err
	}
	if cut {
		f.cut = append(f.cut, link)
	}
	return nil
}

func sameEnds(link lab.Link) func(lab.Link) bool {
	return func(l lab.Link) bool { return l.From == link.From && l.To == link.To }
}

func (f *Fleet) cutAt(ctx context.Context, element, peer string, cut bool) error {
	c, err := f.Element(element)
	if err != nil {
		return err
	}
	return c.Call(ctx, http.MethodPut, "/v1/links/"+url.PathEscape(peer), LinkChange{new(!cut)}, nil)
}

func (f *Fleet) restoreLinks(ctx context.Context) error {
	for len(f.cut) > 0 {
		if err := f.SetLink(ctx, f.cut[0], false); err != nil {
			return err
		}
	}
	return nil
}
