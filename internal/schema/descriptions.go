package schema

import "maps"

// descriptions are what an editor and the manual show for a key: by TYPE.KEY, or by KEY in any type.
// A step has its own, in its scenario.Form.
var descriptions = func() map[string]string {
	all := maps.Clone(labKeys)
	maps.Copy(all, roleKeys)
	maps.Copy(all, firewallKeys)
	maps.Copy(all, scenarioKeys)
	return all
}()
