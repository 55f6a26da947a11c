package modem

import "slices"

// reportMemory is the name of the memory for status reports (3.1, <mem1>).
const reportMemory = "SR"

// maxReports is its size. The oldest report makes room, since many clients never read any.
const maxReports = 255

// reports is the memory "SR", oldest first. It is the modem's own: the handset stores no report.
type reports struct{ stored []*storedReport }

type storedReport struct {
	part
	// slot is its index among the messages, and readAt the slot at which the terminal last read it.
	slot, readAt int
}

func lowestFree(taken map[int]bool) int {
	index := 1
	for taken[index] {
		index++
	}
	return index
}

// add returns p as it is stored.
func (m *reports) add(p part) part {
	if len(m.stored) == maxReports {
		m.remove(m.stored[0])
	}
	taken := map[int]bool{}
	for _, r := range m.stored {
		taken[r.index] = true
	}
	r := new(storedReport)
	p.index, p.status, p.report = lowestFree(taken), unread, r
	r.part, m.stored = p, append(m.stored, r)
	return p
}

func (m *reports) remove(r *storedReport) {
	m.stored = slices.DeleteFunc(m.stored, func(other *storedReport) bool { return other == r })
}

func byIndex(parts []part) []part {
	slices.SortFunc(parts, func(a, b part) int { return a.index - b.index })
	return parts
}

func (m *reports) parts() (parts []part) {
	for _, r := range m.stored {
		parts = append(parts, r.part)
	}
	return byIndex(parts)
}

// among adds the reports to the messages, at free indexes. A report keeps its index until the
// handset, which does not know of it, stores a message there.
func (m *reports) among(messages []part) []part {
	taken := map[int]bool{}
	for _, p := range messages {
		taken[p.index] = true
	}
	for _, r := range m.stored {
		if taken[r.slot] {
			r.slot = 0
		}
		taken[r.slot] = true
	}
	for _, r := range m.stored {
		if r.slot == 0 {
			r.slot = lowestFree(taken)
			taken[r.slot] = true
		}
		p := r.part
		p.index = r.slot
		messages = append(messages, p)
	}
	return byIndex(messages)
}

// noteReading remembers what the terminal has read at an index.
func (m *reports) noteReading(p part) {
	for _, r := range m.stored {
		if r == p.report {
			r.readAt = p.index
		} else if r.readAt == p.index {
			r.readAt = 0
		}
	}
}

// readAt returns the report that the terminal last read at an index, or nil. A terminal that
// deletes that index means the report, even if a new message has just taken its place.
func (m *reports) readAt(index int) *storedReport {
	for _, r := range m.stored {
		if r.readAt == index && index != 0 {
			return r
		}
	}
	return nil
}
