package node

import "github.com/smslab/smslab/internal/control"

// Fleet reaches the control APIs of the lab's elements. It is called inside the loop, and its
// result is used outside it. The caller closes that.
func (n *Node) Fleet() *control.Fleet {
	fleet := control.NewFleet(n.lab, nil)
	fleet.SetToken(n.token)
	return fleet
}
