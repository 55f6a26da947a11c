package bsc

import (
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/rsl"
	"github.com/smslab/smslab/sms/cbs"
)

// sendPage gives the cell's BTS a page, in either mode of TS 48.058 5.6.
func (c *cell) sendPage(p cbs.Page, channel cbsp.Channel) error {
	page, err := p.Append(make([]byte, 0, cbs.PageSize))
	if err != nil {
		return err
	}
	if !c.bsc.cfg.Requests {
		return c.sendRSL(rsl.NewCommand(page, channel == cbsp.Extended))
	}
	for _, request := range rsl.Requests(page, channel == cbsp.Extended) {
		if err := c.sendRSL(request); err != nil {
			return err
		}
	}
	return nil
}

func (c *cell) sendRSL(m rsl.Message) error {
	octets, err := m.Append(nil)
	if err != nil {
		return err
	}
	c.bsc.cfg.RSL(c.Name, octets)
	return c.transmit(octets)
}

// transmit is the BTS, which knows only the octets that it is sent.
func (c *cell) transmit(octets []byte) error {
	var m rsl.Message
	if err := m.Parse(octets); err != nil {
		return err
	}
	for _, block := range m.Blocks() {
		for _, r := range c.receivers {
			if r.On && r.Covered {
				c.bsc.cfg.CBCH(r.name, block[:])
				r.hear(block)
			}
		}
	}
	return nil
}
