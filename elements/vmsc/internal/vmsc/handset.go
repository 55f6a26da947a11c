package vmsc

import "github.com/smslab/smslab/internal/network/mobile"

// Handset is a mobile station with its SIM.
type Handset struct {
	vmsc    *VMSC
	visitor *visitor // only as the far end of the radio path, and for Status
	on      bool
	inbox   inbox
	limit   int
	// memoryFull is the SIM's flag: a message was refused, and the network has not yet
	// heard that there is room (TS 23.040 10.3).
	memoryFull bool
	sender     *sender // nil until first needed
	extras     *extras // likewise
}

// Status is a handset and its VLR record.
type Status struct {
	Subscriber
	Registered bool
	Radio      mobile.Radio
	Attached   bool
	MNRF       bool // the VLR's
	Memory     int  // the limit in stored parts, or NoLimit
	Stored     int  // parts
	Forgotten  int  // stored parts that Inbox lacks; see Config.KeptParts
	MemoryFull bool // the SIM's flag
}

// Status tells how h is.
func (h *Handset) Status() Status {
	s := h.visitor
	subscriber := s.Subscriber
	subscriber.Name = s.name()
	return Status{
		Subscriber: subscriber, Registered: s.registered, Radio: s.radio, Attached: s.attached, MNRF: s.mnrf,
		Memory: h.limit, Stored: h.inbox.stored, Forgotten: h.inbox.forgotten, MemoryFull: h.memoryFull,
	}
}

// Attach switches h on.
func (h *Handset) Attach() {
	h.on = true
	h.vmsc.attach(h.visitor)
	h.announceMemory()
}

// Detach switches h off. Messages that it has not finished sending fail.
func (h *Handset) Detach() {
	h.visitor.detach()
	h.switchOff()
	h.save()
}

func (h *Handset) switchOff() {
	h.on = false
	h.vmsc.endUpdateRetry(h.visitor)
	if c := h.visitor.camel; c != nil {
		c.abandonMO()
	}
	if h.sender != nil {
		h.sender.switchOff()
	}
}

// SetMemory limits how many parts h stores. A negative limit lifts it. Parts beyond a
// new limit stay.
func (h *Handset) SetMemory(limit int) {
	h.limit = max(limit, mobile.NoLimit)
	h.announceMemory()
}

// Delete removes a message from the inbox, and reports whether it was there.
func (h *Handset) Delete(id int) bool {
	found := h.remove(&h.inbox, func(p *part) bool { return p.Status.Received() && p.Message == id })
	h.announceMemory()
	return found
}

// DeleteAll empties the inbox.
func (h *Handset) DeleteAll() {
	h.deleteAll()
	h.announceMemory()
}

func (h *Handset) deleteAll() {
	all := func(*part) bool { return true }
	h.remove(&h.inbox, all)
	h.inbox.stored, h.inbox.forgotten = 0, 0
	if h.extras != nil {
		h.remove(&h.extras.display, all)
	}
}

// SetSIMMemory limits how many parts of class 2 h stores, within its whole limit.
func (h *Handset) SetSIMMemory(limit int) {
	h.extra().simLimit = max(limit, mobile.NoLimit)
	h.announceMemory()
}

func (h *Handset) hasRoom() bool { return h.limit == mobile.NoLimit || h.inbox.stored < h.limit }

func (h *Handset) owesSMMA() bool { return h.on && h.memoryFull && h.hasRoom() }

// announceMemory follows a change: it saves h, and has RP-SMMA sent if the network waits
// for it and there is room.
func (h *Handset) announceMemory() {
	h.save()
	if h.owesSMMA() && !h.visitor.registering {
		h.sending().announce()
	}
}

func (h *Handset) stopTimers() {
	if h.sender != nil {
		h.sender.tr1m.Stop()
		h.sender.tram.Stop()
	}
}
