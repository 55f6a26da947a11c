package server

import (
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	firstMarkedDCS = 0x10 // from here on, data_coding has its own class or indication
	displayOnly    = 3    // in ms_validity (5.3.2.27)
	activeBit      = 0x80 // in ms_msg_wait_facilities (5.3.2.13)
	kindBits       = 0x03 // likewise
	storeBit       = 0x80 // in a special SMS message indication (TS 23.040 9.2.3.24.2)
)

func (r *request) readPorts(c *content) {
	dst, hasDst := r.option(smpp.TagDestinationPort)
	src, hasSrc := r.option(smpp.TagSourcePort)
	_, inHeader := c.header.Ports()
	switch {
	case !hasDst && !hasSrc:
	case inHeader:
		r.warn("destination_port", "give the ports in one way only", "the user data header has ports too, and those are used")
	case !hasDst:
		r.warn("source_port", "send destination_port too", "GSM has no source port without a destination port, so it is ignored")
	default:
		c.header = c.header.WithPorts(tpdu.Ports{Dst: uint16(dst), Src: uint16(src)})
	}
}

// readClass reads dest_addr_subunit, which stands for the message class (5.2.19, note e).
func (r *request) readClass(c *content) {
	const field = "dest_addr_subunit"
	subunit, _ := r.option(smpp.TagDestAddrSubunit)
	class := tpdu.Class0 + tpdu.Class(subunit-1)
	switch {
	case subunit == 0:
	case subunit > 4:
		r.warn(field, "send 1 to 4, for class 0 to 3", "%d is reserved, so it is ignored", subunit)
	case c.coding < firstMarkedDCS:
		c.class = class
	case tpdu.DCS(c.coding).Class() != class:
		r.warn(field, "send data_coding 0, 4 or 8 with it", "data_coding %#02x is a whole TP-DCS, so its class is used", c.coding)
	}
}

// readWaiting reads a message-waiting indication, and ms_validity (5.2.19, note d).
func (r *request) readWaiting(c *content) {
	facilities, indicates := r.option(smpp.TagWaitFacilities)
	count, counted := r.option(smpp.TagNumberOfMessages)
	w, inDCS := tpdu.DCS(c.coding).Waiting()
	if facilities&^(activeBit|kindBits) != 0 {
		r.warn("ms_msg_wait_facilities", "send 0x80 to set the indicator or 0 to clear it, plus 0 to 3 for its kind", "%#02x has reserved bits, which are ignored", facilities)
	}
	store := r.readValidity(c, indicates)
	switch {
	case indicates:
		w = tpdu.Waiting{Kind: tpdu.WaitingKind(facilities & kindBits), Active: facilities&activeBit != 0, Store: store && len(c.body) > 0}
	case !counted:
		return
	case !inDCS:
		r.warn("number_of_messages", "send ms_msg_wait_facilities too", "the kind of waiting message is not given, so it is ignored")
		return
	}
	if counted && w.Active != (count > 0) {
		r.warn("number_of_messages", "send 0 to clear the indicator, and more to set it", "%d contradicts the indicator, so it is ignored", count)
		counted = false
	}
	dcs, _ := c.alphabets.DCS(c.coding)
	if c.coding < firstMarkedDCS && c.class == tpdu.NoClass && dcs.Alphabet() != alphabet.EightBit {
		c.waiting = &w
	}
	if !counted && c.waiting != nil && w.Store {
		return // TP-DCS says it all
	}
	if !counted {
		count = uint32(bit(w.Active, 1))
	}
	c.header = c.header.With(tpdu.IEISpecial, bit(w.Store, storeBit)|uint8(w.Kind), uint8(count))
}

// readValidity tells whether the handset is to keep the text. One that is only for display has class 0.
func (r *request) readValidity(c *content, indicates bool) (store bool) {
	validity, _ := r.option(smpp.TagMSValidity)
	switch {
	case validity == 0:
	case validity != displayOnly:
		r.warn("ms_validity", "send 0 to store the message, or 3 to display it only", "GSM has nothing like %d, so it is ignored", validity)
	case indicates:
		return false
	case c.coding < firstMarkedDCS && c.class <= tpdu.Class0:
		c.class = tpdu.Class0
	case tpdu.DCS(c.coding).Class() != tpdu.Class0:
		r.warn("ms_validity", "send data_coding 0 or 8, and no dest_addr_subunit", "the message has another class, which is used")
	}
	return true
}

func bit(set bool, value uint8) uint8 {
	if set {
		return value
	}
	return 0
}

// marked adds c's class or indication to a TP-DCS that has only an alphabet (TS 23.038 4).
func (c *content) marked(dcs tpdu.DCS) tpdu.DCS {
	const discardGSM7, storeGSM7, storeUCS2, active = 0xC0, 0xD0, 0xE0, 0x08
	w, isGSM7 := c.waiting, dcs.Alphabet() == alphabet.GSM7
	var group uint8
	switch {
	case dcs >= firstMarkedDCS:
		return dcs
	case w == nil || !isGSM7 && !w.Store: // UCS2 has no group for that, so the header alone says it
		return tpdu.NewDCS(dcs.Alphabet(), c.class)
	case !isGSM7:
		group = storeUCS2
	case w.Store:
		group = storeGSM7
	default:
		group = discardGSM7
	}
	return tpdu.DCS(group | bit(w.Active, active) | uint8(w.Kind))
}
