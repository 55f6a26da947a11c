package lab

import (
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Load merges a lab file into the default lab. With no path, it is the default lab.
func Load(path string) (*Config, error) {
	if path == "" {
		return Default(), nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, yamlx.MaxSize+1))
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

// Parse is Load for the text of a file.
func Parse(path string, data []byte) (*Config, error) {
	cfg := Default()
	docs, err := yamlx.ParseVetted(path, data, func(o yamlx.Outline) error {
		if err := oneLab(o.Docs); err != nil || len(o.Docs) == 0 {
			return err
		}
		return cfg.Vet(o.Docs[0])
	})
	var found yamlx.Mistakes
	found.Add(err)
	found.Add(oneLab(docs))
	if len(docs) == 1 && oneLab(docs) == nil {
		cfg = cfg.With(docs[0], &found)
	}
	if found.Err() != nil {
		return nil, found.Err()
	}
	return cfg, nil
}

// With is Overlay on a copy of c, and tells found of every mistake. The copy then lacks
// the parts that have one, or is nil if too much would be missing.
func (c *Config) With(n *yamlx.Node, found *yamlx.Mistakes) *Config {
	var trial *Config
	read := found.Read(n, func(n *yamlx.Node) error {
		trial = c.Clone()
		return trial.Overlay(n)
	}, "variant", "networks", "subscribers_csv")
	if !read {
		return nil
	}
	return trial
}

func oneLab(docs []*yamlx.Node) error {
	switch {
	case len(docs) > 1:
		return docs[1].Errorf("a lab file holds one lab: remove the --- before this line")
	case len(docs) == 1 && docs[0].Get("steps") != nil:
		return docs[0].Errorf("this is a scenario, not a lab file: give it without --lab")
	}
	return nil
}

// Overlay changes c by what n names, in the shape of a lab file, and checks the result.
func (c *Config) Overlay(n *yamlx.Node) error {
	if n == nil {
		return nil
	}
	if err := yamlx.Decode(n.Get("variant"), &c.Variant); err != nil {
		return err
	}
	before, earlier := c.firsts(), *c
	if err := c.addNetworks(n); err != nil {
		return err
	}
	plain, err := c.prepare(n)
	if err != nil {
		return err
	}
	if err := yamlx.Decode(plain, c); err != nil {
		return err
	}
	if err := c.replicate(plain.Get("elements"), &earlier); err != nil {
		return err
	}
	c.keepFirsts(before)
	c.giveNetworkCodes()
	c.giveUsualNumbers()
	if err := c.check(n); err != nil {
		return err
	}
	c.markSMSCsExternal()
	c.giveBroadcastControlPorts()
	if err := c.addPortedCSV(n.Get("ported_csv")); err != nil {
		return err
	}
	if csv := n.Get("subscribers_csv"); csv != nil {
		path := besideItsFile(csv)
		if _, err := os.Stat(path); err != nil {
			return csv.Errorf("subscribers_csv: %w", err)
		}
		return c.AddCSV(path)
	}
	return nil
}

// TablesOf lists the CSV files that n names, in the shape of a lab file.
func TablesOf(n *yamlx.Node) (files []string) {
	for _, key := range []string{"subscribers_csv", "ported_csv"} {
		if path := n.Get(key); path != nil && path.Text != "" {
			files = append(files, besideItsFile(path))
		}
	}
	return files
}

// besideItsFile reads a path that is relative to the file which has it.
func besideItsFile(path *yamlx.Node) string {
	if filepath.IsAbs(path.Text) {
		return path.Text
	}
	return filepath.Join(filepath.Dir(path.File), path.Text)
}

func (c *Config) firsts() map[Role]string {
	firsts := map[Role]string{}
	for _, role := range Roles() {
		firsts[role] = c.First(role)
	}
	return firsts
}

// keepFirsts sees to it that an added element takes over nobody's subscribers or gateways.
func (c *Config) keepFirsts(before map[Role]string) {
	for role, name := range before {
		e := c.Elements[name]
		if e == nil || e.Role != role || c.Defaults[role] != "" || c.First(role) == name {
			continue
		}
		defaults := map[Role]string{role: name}
		maps.Copy(defaults, c.Defaults)
		c.Defaults = defaults
	}
}

// UnderSubscribers makes a lab file that has n under the key subscribers, or nil from nil.
func UnderSubscribers(n *yamlx.Node) *yamlx.Node {
	if n == nil {
		return nil
	}
	key := &yamlx.Node{Kind: yamlx.Scalar, File: n.File, Line: n.Line, Text: "subscribers"}
	return &yamlx.Node{Kind: yamlx.Map, File: n.File, Line: n.Line, Pairs: []yamlx.Pair{{Key: key, Value: n}}}
}

// prepare does what decoding cannot: it removes from c what n sets to none, and writes
// point codes as numbers, since 1-2-3 means one thing in ITU and another in ANSI.
func (c *Config) prepare(n *yamlx.Node) (*yamlx.Node, error) {
	return rewrite(n, func(key, section *yamlx.Node) (*yamlx.Node, error) {
		switch key.Text {
		case "subscribers":
			c.Subscribers = maps.Clone(c.Subscribers) // as with decoding, a shallow copy of a lab leaves the original alone
			return rewrite(section, func(name, s *yamlx.Node) (*yamlx.Node, error) {
				return removeIfNone(c.Subscribers, "subscriber", name, s)
			})
		case "shards":
			if section.Kind == yamlx.Map {
				return rewrite(section, c.numberPointCode)
			}
		case "elements":
			c.Elements = maps.Clone(c.Elements)
			return rewrite(section, func(name, e *yamlx.Node) (*yamlx.Node, error) {
				if e.Kind != yamlx.Map {
					return removeIfNone(c.Elements, "element", name, e)
				}
				return rewrite(e, c.numberPointCode)
			})
		}
		return section, nil
	})
}

func (c *Config) numberPointCode(key, value *yamlx.Node) (*yamlx.Node, error) {
	if key.Text != "point_code" || value.Kind != yamlx.Scalar {
		return value, nil
	}
	pc, err := c.Variant.ParsePointCode(value.Text)
	if err != nil {
		return nil, value.Errorf("point_code: %w", err)
	}
	number := *value
	number.Text = pc.String()
	return &number, nil
}

func removeIfNone[V any](m map[string]V, what string, name, value *yamlx.Node) (*yamlx.Node, error) {
	if value.Kind != yamlx.Scalar || value.Text != None {
		return value, nil
	}
	if _, ok := m[name.Text]; !ok {
		return nil, name.Errorf("nothing to remove: %w", suggest.Unknown(what, name.Text, slices.Collect(maps.Keys(m))))
	}
	delete(m, name.Text)
	return nil, nil
}

// rewrite copies a map node with each value replaced by what f returns, or dropped if that is nil.
func rewrite(n *yamlx.Node, f func(key, value *yamlx.Node) (*yamlx.Node, error)) (*yamlx.Node, error) {
	out := *n
	out.Pairs = nil
	for _, p := range n.Pairs {
		value, err := f(p.Key, p.Value)
		if err != nil {
			return nil, err
		}
		if value != nil {
			out.Pairs = append(out.Pairs, yamlx.Pair{Key: p.Key, Value: value})
		}
	}
	return &out, nil
}
