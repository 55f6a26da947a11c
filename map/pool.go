package gsmmap

import "slices"

const maxIdle = 1024

// pool keeps the state of finished dialogues for the next ones.
type pool[T any] struct{ all, free []*T }

func (p *pool[T]) get() *T {
	n := len(p.free) - 1
	if n < 0 {
		p.all = append(p.all, new(T))
		return p.all[len(p.all)-1]
	}
	v := p.free[n]
	p.free = p.free[:n]
	return v
}

func (p *pool[T]) put(v *T) {
	if p.free = append(p.free, v); len(p.free) > maxIdle && 4*len(p.free) > 3*len(p.all) {
		p.shrink()
	}
}

// shrink gives back what a burst has left idle.
func (p *pool[T]) shrink() {
	const keep = maxIdle / 2
	spare := make(map[*T]bool, len(p.free)-keep)
	for _, v := range p.free[keep:] {
		spare[v] = true
	}
	p.all = slices.Clone(slices.DeleteFunc(p.all, func(v *T) bool { return spare[v] }))
	p.free = slices.Clone(p.free[:keep])
}
