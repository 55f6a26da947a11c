package trace

import "slices"

// WithoutArrivals takes the events of all of a lab's elements, and removes the arrivals of M3UA DATA
// that its sender reports too. A Pcap pairs only so many late arrivals, and would write the rest twice.
// An external node may be a box that changes what passes it, so then all stay.
func (d Directory) WithoutArrivals(events []Event) []Event {
	if slices.ContainsFunc(d, func(n Node) bool { return n.External }) {
		return events
	}
	return slices.DeleteFunc(events, func(e Event) bool {
		return !e.Sent && e.Layer == LayerM3UA && isTransfer(e.Data) && d.has(e.Peer)
	})
}
