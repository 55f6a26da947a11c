package decode

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/smslab/smslab/internal/inspect/capture"
	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/sms/tpdu"
)

func (d *Decoder) capture(in io.Reader) error {
	messages, err := capture.NewReader(in)
	if err != nil {
		return err
	}
	messages.Broadcast = true
	before := d.messages
	for err == nil {
		var m observed.Message
		m, err = messages.Next()
		if err == nil {
			d.captured(&record{time: m.Time, place: place{Frame: m.Frame, Time: m.Time.UTC().Format(time.RFC3339Nano)}}, &m)
		}
	}
	if d.messages > before {
		d.ignored = messages.Ignored()
	} else if errors.Is(err, io.EOF) {
		return fmt.Errorf("the input has no message that smslab reads: %s", messages.Seen())
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (d *Decoder) captured(r *record, m *observed.Message) {
	in := &observed.Input{Message: *m, Line: r.Line}
	if m.Layer == observed.TPDU {
		in.Direction, in.Guessed = d.directionOf(m)
		d.dissector.Direction, r.Direction = in.Direction, in.Direction.String()
	}
	taken := d.handOver(in)
	if taken {
		return
	}
	r.raw, r.Layer = m.Data, dissect.Layer(m.Layer)
	if in.Guessed {
		r.guessed = "tpdu, " + r.Direction
	}
	if m.Src.IsValid() {
		r.Src, r.Dst = m.Src.String(), m.Dst.String()
	}
	r.OPC, r.DPC = uint32(m.OPC), uint32(m.DPC)
	if m.Layer == observed.RSL || m.Layer == observed.CBCH {
		r.packet = d.towards(m.Dst).Decode(r.Layer, m.Data)
	} else {
		r.packet = d.dissector.DecodeCaptured(m)
	}
	if m.Layer == observed.SMPP {
		long := d.joiner.addSMPP(m.Data, fmt.Sprint(m.Src.Addr(), m.Dst.Addr()))
		if long != nil {
			r.long = append(r.long, long)
		}
	}
	d.adviseVariant(r.packet, m)
	d.print(r)
}

// directionOf tells which way an exported TPDU went.
func (d *Decoder) directionOf(m *observed.Message) (way tpdu.Direction, guessed bool) {
	if known := cmp.Or(d.opts.Direction, m.Way); known != nil {
		return *known, false
	}
	if scoreTPDU(m.Data, tpdu.MO) > scoreTPDU(m.Data, tpdu.MT) {
		return tpdu.MO, true
	}
	return tpdu.MT, true
}

// adviseVariant says in p if another variant reads m better.
func (d *Decoder) adviseVariant(p *dissect.Packet, m *observed.Message) {
	misfit := m.Misfit(d.opts.Variant)
	switch {
	case misfit == nil:
		return
	case p.Err != nil:
		p.Err = fmt.Errorf("%w: %s", p.Err, misfit.Advice())
	case misfit.Unreadable:
		p.Notes = nil
		p.Err = fmt.Errorf("mtp3: no SCCP message follows a routing label of variant %v: %s", d.opts.Variant, misfit.Advice())
	default:
		p.Notes = append(p.Notes, "the SCCP addresses may be misread: "+misfit.Advice())
	}
	d.advice = cmp.Or(d.advice, misfit.Advice())
}

// remark tells the user what the output itself may not show.
func (d *Decoder) remark() {
	if d.opts.Notes == nil {
		return
	}
	if d.ignored != "" {
		fmt.Fprintln(d.opts.Notes, "ignored:", d.ignored)
	}
	if d.advice != "" {
		fmt.Fprintf(d.opts.Notes, "some messages are not of variant %v: %s\n", d.opts.Variant, d.advice)
	}
}
