package lab

import (
	"os"

	"github.com/smslab/smslab/internal/yamlx"
)

// Load lays a lab file over the default lab. With no path, it is the default lab.
func Load(path string) (*Config, error) {
	cfg := Default()
	if path == "" {
		return cfg, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	docs, err := yamlx.Parse(path, data)
	switch {
	case err != nil:
		return nil, err
	case len(docs) > 1:
		return nil, docs[1].Errorf("a lab file holds one lab: remove the --- before this line")
	case len(docs) == 1:
		err = cfg.Overlay(docs[0])
	}
	return cfg, err
}

// Overlay changes c by what n names, in the shape of a lab file, and checks the result.
func (c *Config) Overlay(n *yamlx.Node) error {
	if n == nil {
		return nil
	}
	if err := yamlx.Decode(n, c); err != nil {
		return err
	}
	return c.check(n)
}

// OverlaySubscribers is Overlay for what stands under the key subscribers.
func (c *Config) OverlaySubscribers(n *yamlx.Node) error {
	if n == nil {
		return nil
	}
	key := &yamlx.Node{Kind: yamlx.Scalar, File: n.File, Line: n.Line, Text: "subscribers"}
	return c.Overlay(&yamlx.Node{Kind: yamlx.Map, File: n.File, Line: n.Line, Pairs: []yamlx.Pair{{Key: key, Value: n}}})
}
