package vmsc

import "github.com/smslab/smslab/internal/network/mobile"

// SetRadio changes the condition. A handset that comes back into coverage makes contact.
func (h *Handset) SetRadio(r mobile.Radio) {
	s := h.visitor
	was := s.radio
	s.radio = r
	if was == mobile.NoCoverage && r != mobile.NoCoverage && h.on {
		h.vmsc.contact(s)
		h.announceMemory()
	}
	h.save()
}
