// Package decode prints what is in hex and in captures, one message at a time.
package decode

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/smslab/smslab/internal/inspect/capture"
	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sms/tpdu"
)

// Format is a form of output.
type Format uint8

// The formats.
const (
	Tree Format = iota
	JSON
	Ladder
	Silent
)

// Options say what is known of the input, and how to print it.
type Options struct {
	Layer     dissect.Layer   // of hex; guessed if empty
	Direction *tpdu.Direction // of a bare TPDU; guessed if nil
	Variant   mtp3.Variant
	Format    Format
	// OnGroup, if set, also gets each dialogue as it ends, and each other message.
	OnGroup func(*Group)
	// OnInput, if set, gets each message as it was found, and nothing is decoded or printed.
	OnInput func(*observed.Input)
	// Notes, if set, is told at the end what was ignored, and whether another variant fits.
	Notes io.Writer
}

// handOver tells whether a message went to OnInput.
func (d *Decoder) handOver(in *observed.Input) bool {
	if d.opts.OnInput == nil {
		return false
	}
	d.messages++
	d.opts.OnInput(in)
	return true
}

// maxStations bounds the BTSs whose unfinished pages are remembered.
const maxStations = 1024

// Decoder prints messages as it reads them. Its memory does not grow with their number.
type Decoder struct {
	opts      Options
	out       *bufio.Writer
	printers  []printer
	dissector dissect.Dissector
	stations  map[netip.AddrPort]*dissect.Dissector
	joiner    joiner
	routes    routes

	messages, unreadable int
	ignored, advice      string // for Options.Notes
}

// New returns a Decoder that prints to w.
func New(w io.Writer, opts Options) *Decoder {
	d := &Decoder{opts: opts, out: bufio.NewWriter(w), routes: newRoutes(), dissector: dissect.Dissector{Variant: opts.Variant, Tolerant: true}}
	switch opts.Format {
	case JSON:
		d.printers = []printer{jsonLines{d.out}}
	case Ladder:
		d.printers = []printer{newLadders(drawOn(d.out))}
	case Tree:
		d.printers = []printer{trees{d.out}}
	case Silent:
	}
	if opts.OnGroup != nil {
		d.printers = append(d.printers, newLadders(opts.OnGroup))
	}
	return d
}

// Hex decodes one message, which may be wrapped over lines, or a hex dump.
func (d *Decoder) Hex(s string) {
	isDump := func(line string) bool {
		offset, _, ok := parseDump(line)
		return ok && offset == 0
	}
	if slices.ContainsFunc(strings.Split(s, "\n"), isDump) {
		d.text(strings.NewReader(s))
		return
	}
	data, err := parseHex(s)
	d.entry(entry{data: data, err: err})
}

// Read decodes a capture, or a text with a message on each line or in each dump.
func (d *Decoder) Read(r io.Reader) error {
	in := bufio.NewReader(flushing{r, d.out})
	head, err := in.Peek(4)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case capture.Is(head):
		return d.capture(in)
	case isBinary(in):
		return errors.New("neither hex nor a pcap or pcapng file: save a capture of another format as pcapng in Wireshark")
	}
	d.text(transform.NewReader(in, unicode.BOMOverride(encoding.Nop.NewDecoder())))
	return nil
}

// isBinary tells whether the first line has a NUL, without being UTF-16.
func isBinary(in *bufio.Reader) bool {
	head, _ := in.Peek(in.Buffered())
	line, _, _ := strings.Cut(string(head), "\n")
	return strings.Contains(line, "\x00") && !strings.HasPrefix(line, "\xff\xfe") && !strings.HasPrefix(line, "\xfe\xff")
}

// Close prints what was held back. Its error says whether any message was unreadable.
func (d *Decoder) Close() error {
	for _, p := range d.printers {
		p.close()
	}
	err := d.out.Flush()
	d.remark()
	switch {
	case err != nil:
		return err
	case d.messages == 0:
		return errors.New("the input has no message: give hex, or a capture with SS7, SIGTRAN, SMPP, CBSP or RSL in it")
	case d.unreadable > 0:
		return fmt.Errorf("could not read %d of %d messages", d.unreadable, d.messages)
	}
	return nil
}

// flushing shows the output so far before it waits for more input.
type flushing struct {
	in  io.Reader
	out *bufio.Writer
}

func (f flushing) Read(b []byte) (int, error) {
	if f.out.Flush() != nil {
		return 0, io.EOF // Close reports it
	}
	return f.in.Read(b)
}

func (d *Decoder) text(r io.Reader) {
	for e := range entries(r) {
		d.entry(e)
	}
}

func (d *Decoder) entry(e entry) {
	r := &record{place: place{Line: e.line}, raw: e.data, err: e.err}
	if e.err != nil {
		d.print(r)
		return
	}
	if d.opts.Layer == "" {
		if messages := inFrame(e.data); len(messages) > 0 {
			for _, m := range messages {
				d.captured(&record{place: r.place}, &m)
			}
			return
		}
	}
	as := guess(e.data, &d.opts)
	if as.score < faint && d.opts.Layer == "" {
		r.err = errors.New("hex: the octets at offset 0 do not match any layer that smslab knows: name the layer with --layer to see where decoding fails")
		d.print(r)
		return
	}
	taken := d.handOver(&observed.Input{
		Message: observed.Message{Layer: observed.Layer(as.layer), Data: e.data[as.prefix:]}, Line: e.line, Direction: as.direction,
		Guessed: d.opts.Layer == "" || as.layer == dissect.TPDU && d.opts.Direction == nil,
	})
	if taken {
		return
	}
	r.Layer, r.packet = as.layer, as.decode(&d.dissector, e.data)
	d.adviseVariant(r.packet, &observed.Message{Layer: observed.Layer(as.layer), Data: e.data})
	if d.opts.Layer == "" {
		r.guessed = string(as.layer)
	}
	if as.layer == dissect.TPDU {
		r.Direction = as.direction.String()
		if d.opts.Direction == nil {
			r.guessed = "tpdu, " + r.Direction
		}
		if as.prefix > 0 {
			r.packet.Layers = slices.Insert(r.packet.Layers, 0, smscFields(e.data)...)
		}
	}
	d.print(r)
}

// smscFields shows the address before a TPDU, and its octets too unless it is a plain number.
func smscFields(b []byte) []*field.Node {
	smsc, size := smscPrefix(b)
	fields := []*field.Node{field.Of("sc-address", smsc.String())}
	if size == 1 {
		return fields
	}
	plain, err := tpdu.ParseAddress(smsc.String())
	usual := plain.Digits.AppendPacked([]byte{0x80 | byte(plain.TON)<<4 | byte(plain.NPI)}, 0xF)
	if err != nil || plain.TON == tpdu.TONAlphanumeric || !bytes.Equal(usual, b[1:size]) {
		fields = append(fields, field.Of("sc-address-octets", b[:size]))
	}
	return fields
}

// towards is the dissector of what one BTS is sent, since each joins its own blocks into pages.
func (d *Decoder) towards(bts netip.AddrPort) *dissect.Dissector {
	if d.stations[bts] == nil {
		if d.stations == nil || len(d.stations) == maxStations {
			d.stations = map[netip.AddrPort]*dissect.Dissector{}
		}
		d.stations[bts] = new(dissect.Dissector)
	}
	return d.stations[bts]
}

func (d *Decoder) print(r *record) {
	taken := d.handOver(&observed.Input{Line: r.Line, Err: r.err})
	if taken {
		return
	}
	r.order = d.messages
	if p := r.packet; p != nil {
		r.tree, r.err = p.Tree(), p.Err
		for i, c := range p.Components {
			// The component has only codes, and an answer often none.
			node := r.tree.Child("components").Children[i]
			node.Children = slices.Concat(named("operation", c.Operation), named("cause", c.Error), node.Children)
			routed := d.routes.follow(r, &c, node)
			if routed != nil {
				node.Add(routed.node())
				r.routed = append(r.routed, routed)
			}
		}
		party := d.joiner.party(p.Dialogue, r.tree)
		for _, part := range p.Parts {
			if long := d.joiner.add(part, party); long != nil && !p.Returned {
				r.long = append(r.long, long)
			}
		}
	}
	d.messages++
	if r.err != nil {
		d.unreadable++
	}
	for _, p := range d.printers {
		p.write(r)
	}
}

func named(name, value string) []*field.Node {
	if value == "" {
		return nil
	}
	return []*field.Node{{Name: name, Kind: field.Symbol, Value: value}}
}
