package lab

import (
	"errors"
	"slices"

	"github.com/smslab/smslab/internal/text/yamlx"
)

// Vet refuses the outline of a large lab file for a fault that the rest of the file cannot
// put right. It leaves c as it is.
func (c *Config) Vet(n *yamlx.Node) error {
	if n == nil {
		return nil
	}
	trial := c.Clone()
	_ = yamlx.Decode(n.Get("variant"), &trial.Variant) // Overlay names this fault
	_ = trial.addNetworks(n)                           // likewise
	plain, err := trial.prepare(n)
	if err == nil {
		err = yamlx.Decode(plain, trial)
	}
	if err == nil {
		err = trial.replicate(plain.Get("elements"), c)
	}
	if errors.As(err, new(yamlx.ShapeError)) {
		return err
	}
	if err == nil {
		return trial.vetEntries(n)
	}
	return nil
}

// vetEntries looks for what an entry lacks whatever the others are. Only whole entries count.
func (c *Config) vetEntries(n *yamlx.Node) error {
	for _, key := range []string{"elements", "subscribers"} {
		if err := c.vetNamed(key, n.Get(key)); err != nil {
			return err
		}
	}
	lacks := map[string]func(i int) error{
		"ranges": func(i int) error { return c.Ranges[i].checkNumbers() },
		"links":  func(i int) error { return errorIf(c.Links[i].From == "" || c.Links[i].To == "", errLinkEnds) },
		"routes": func(i int) error { return errorIf(c.Routes[i].To == "", errRouteEnd) },
	}
	for _, p := range n.Pairs {
		for i, item := range p.Value.Items {
			if lacks[p.Key.Text] == nil || item.Cut {
				break
			}
			if err := lacks[p.Key.Text](i); err != nil {
				return itemError(n, p.Key.Text, i, err)
			}
		}
	}
	return nil
}

func (c *Config) vetNamed(key string, n *yamlx.Node) error {
	if n == nil {
		return nil
	}
	for _, p := range slices.DeleteFunc(slices.Clone(n.Pairs), func(p yamlx.Pair) bool { return p.Value.Cut }) {
		name := p.Key.Text
		e, s := c.Elements[name], c.Subscribers[name]
		switch {
		case key == "elements" && e != nil && e.Role == "":
			return section{"element", n}.errorf(name, "", "%w", noRole())
		case key == "subscribers" && s != nil && s.MSISDN.IsZero():
			return section{"subscriber", n}.errorf(name, "", noNumber)
		case key == "subscribers" && s != nil && s.IMSI.IsZero():
			return section{"subscriber", n}.errorf(name, "", noIMSI)
		}
	}
	return nil
}

func errorIf(wrong bool, err error) error {
	if wrong {
		return err
	}
	return nil
}
