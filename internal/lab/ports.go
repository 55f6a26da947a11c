package lab

import (
	"fmt"
	"slices"
)

// firstSpareControl follows the usual control ports of all roles.
const firstSpareControl = 8013

// firstSpareListen follows the usual M3UA ports of all roles.
const firstSpareListen = 2921

// UseUsualPorts gives a control address to each of our elements that has none, so that one
// command finds the lab that another started from the same file. A lab that has left all
// the default control ports stays as it is, since it may be one of several.
func (c *Config) UseUsualPorts() {
	taken := map[string]bool{}
	for _, e := range c.Elements {
		taken[e.Control] = true
	}
	defaults := Default()
	if !slices.ContainsFunc(defaults.Names(), func(name string) bool { return taken[defaults.Elements[name].Control] }) {
		return
	}
	spare := firstSpareControl
	for _, name := range c.Own() {
		if e := c.Elements[name]; e.Control == "" {
			for e.Control = optionalControl(e.Role); e.Control == "" || taken[e.Control]; spare++ {
				e.Control = fmt.Sprint("127.0.0.1:", spare)
			}
			taken[e.Control] = true
		}
	}
	c.giveReplicasPorts()
}

// giveReplicasPorts lets elements that are started one by one find the replicas of an element on its usual port.
func (c *Config) giveReplicasPorts() {
	taken := map[string]bool{"": true}
	for _, e := range c.Elements {
		taken[e.Listen] = true
	}
	spare := firstSpareListen
	for _, name := range c.Own() {
		for _, replica := range c.Replicas(name)[1:] {
			e := c.Elements[replica]
			if e.Listen != "" || c.Elements[name].Listen != e.Role.Description().Usual.Listen {
				continue
			}
			for ; taken[e.Listen]; spare++ {
				e.Listen = fmt.Sprint("127.0.0.1:", spare)
			}
			taken[e.Listen] = true
		}
	}
}
