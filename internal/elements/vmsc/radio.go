package vmsc

// SetRadio changes the condition. A handset that comes back into coverage makes contact.
func (h *Handset) SetRadio(r Radio) {
	s := h.visitor
	was := s.radio
	if s.radio = r; was == NoCoverage && r != NoCoverage && h.on {
		h.vmsc.contact(s)
		h.announceMemory()
	}
	h.save()
}
