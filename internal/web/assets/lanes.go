package assets

import (
	"cmp"
	"slices"

	"github.com/smslab/smslab/internal/lab"
)

// Lanes lists the kinds of lane from left to right: the roles, with SMPP applications
// after their SMSC, and cells before their BSC.
func Lanes() (lanes []string) {
	place := func(role lab.Role) int { return cmp.Or(role.Description().Place.Lane, role.Description().Order) }
	roles := lab.Roles()
	slices.SortStableFunc(roles, func(a, b lab.Role) int { return place(a) - place(b) })
	for _, role := range roles {
		if role.Uses(lab.KeyCells) {
			lanes = append(lanes, "cell")
		}
		lanes = append(lanes, string(role))
		if role.Uses(lab.KeySMPP) {
			lanes = append(lanes, "sme")
		}
	}
	return lanes
}
