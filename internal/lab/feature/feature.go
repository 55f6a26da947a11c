// Package feature names what the standards leave optional in each role, and holds the
// scenario that probes a node for each.
package feature

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Name is a feature's name, such as status-reports.
type Name string

// Mobility is an HLR's location updating, with which smslab prepares it.
const Mobility Name = "mobility"

// probes has a file ROLE/NAME.yaml for each feature.
//
//go:embed probes
var probes embed.FS

func fileOf(role string, name Name) string { return path.Join("probes", role, string(name)+".yaml") }

var allFiles = sync.OnceValue(func() []string {
	found, _ := fs.Glob(probes, fileOf("*", "*")) // the pattern is well formed
	return found
})

// files lists the probes of a role, or with "*" those of all.
func files(role string) []string {
	return slices.DeleteFunc(slices.Clone(allFiles()), func(file string) bool {
		return role != "*" && !strings.HasPrefix(file, "probes/"+role+"/")
	})
}

// Names lists the features of the given roles, or of all.
func Names(roles ...string) (names []string) {
	if len(roles) == 0 {
		roles = []string{"*"}
	}
	for _, role := range roles {
		for _, file := range files(role) {
			names = append(names, strings.TrimSuffix(path.Base(file), ".yaml"))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Roles lists the roles that have a feature.
func Roles(name Name) (roles []string) {
	for _, file := range files("*") {
		if path.Base(file) == string(name)+".yaml" {
			roles = append(roles, path.Base(path.Dir(file)))
		}
	}
	return roles
}

// Probe returns the scenario that finds out whether a node has a feature of its role.
func Probe(role string, name Name) (file string, text []byte) {
	file = fileOf(role, name)
	text, _ = probes.ReadFile(file) // an empty scenario is refused by its reader
	return file, text
}

// MAPVersion is the version that a feature like map-v2 stands for, or else 0.
func (n Name) MAPVersion() uint8 {
	digit, _ := strings.CutPrefix(string(n), "map-v")
	version, _ := strconv.ParseUint(digit, 10, 8) // 0 for any other name
	return uint8(version)
}
