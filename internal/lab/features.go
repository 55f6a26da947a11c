package lab

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/lab/feature"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Features says of optional features whether an external element offers them.
type Features map[feature.Name]bool

// UnmarshalNode reads names with true or false, or a list of those that are offered.
func (f *Features) UnmarshalNode(n *yamlx.Node) error {
	*f = maps.Clone(*f)
	if *f == nil {
		*f = Features{}
	}
	if n.Kind != yamlx.Map {
		for _, item := range n.AsList() {
			if item.Kind != yamlx.Scalar {
				return item.Errorf("features is a list like [status-reports], or names with true or false like {commands: false}")
			}
			(*f)[feature.Name(item.Text)] = true
		}
	}
	for _, p := range n.Pairs {
		var offered bool
		if err := yamlx.Decode(p.Value, &offered); err != nil {
			return err
		}
		(*f)[feature.Name(p.Key.Text)] = offered
	}
	return nil
}

func checkFeatures(_ *Config, e *Element) (key string, err error) {
	roles := []string{string(e.Role)}
	if e.Role == SMSC {
		roles = append(roles, string(GMSC), string(IWMSC))
	}
	known := feature.Names(roles...)
	for _, name := range slices.Sorted(maps.Keys(e.Features)) {
		if owners := feature.Roles(name); owners != nil && !slices.Contains(known, string(name)) {
			return "features", fmt.Errorf("%s is a feature of %s: move it there", name, strings.Join(owners, " and "))
		} else if owners == nil {
			return "features", suggest.Unknown("feature", string(name), known)
		}
	}
	return "", nil
}

// Offers tells whether an element has a feature, if the lab says. An SMSC's features speak
// for its gateways too. Our own elements have all but the versions above their map_version.
func (c *Config) Offers(element string, name feature.Name) (offered, stated bool) {
	e := c.Elements[element]
	if e == nil {
		return false, true
	}
	speakers := []*Element{e}
	for _, sc := range c.Names(SMSC) {
		if (e.Role == GMSC || e.Role == IWMSC) && c.gatewayOf(sc, e.Role) == element && e.External {
			speakers = append(speakers, c.Elements[sc])
		}
	}
	for _, speaker := range speakers {
		if offered, stated := speaker.Features[name]; stated {
			return offered, true
		}
	}
	if e.MAPVersion != 0 && name.MAPVersion() > e.MAPVersion {
		return false, true
	}
	return true, !e.External
}
