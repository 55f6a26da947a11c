package e2e

import (
	"encoding/binary"
	"io"
	"log/slog"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sigtran/transport"
)

type jss7Row struct{ Flow, From, Hex string }

// jss7Peer plays one of the recorded stacks towards an element, over TCP.
type jss7Peer struct {
	t         *testing.T
	conn      net.Conn
	dissector dissect.Dissector
}

// dialElement starts one element of the default lab alone, at the point code that the
// recording calls, and activates an ASP with the recorded messages.
func dialElement(t *testing.T, name string, call *m3ua.Message, activation []jss7Row) *jss7Peer {
	cfg := lab.Default()
	cfg.Transport = transport.TCP
	self := cfg.Elements[name]
	for _, e := range cfg.Elements {
		if e.PointCode == call.ProtocolData.DPC {
			e.PointCode = self.PointCode
		}
	}
	self.PointCode, self.Listen, self.Control = call.ProtocolData.DPC, "", ""
	n, err := node.Listen(cfg, name, node.Options{Log: slog.New(slog.NewTextHandler(t.Output(), nil))})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(n.Close)
	conn, err := net.Dial("tcp", n.Status().Listen)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	_ = conn.SetDeadline(time.Now().Add(time.Minute))
	p := &jss7Peer{t: t, conn: conn}
	for _, row := range activation {
		if m, b := parseRow(t, row); row.From == "client" {
			p.send(b)
		} else {
			p.await(m.Type)
		}
	}
	return p
}

func parseRow(t *testing.T, row jss7Row) (*m3ua.Message, []byte) {
	m, b := new(m3ua.Message), testenv.Hex(t, row.Hex)
	if err := m.Parse(b); err != nil {
		t.Fatal(err)
	}
	return m, b
}

func (p *jss7Peer) send(b []byte) *dissect.Packet {
	if _, err := p.conn.Write(b); err != nil {
		p.t.Fatal(err)
	}
	return p.dissector.Decode(dissect.M3UA, b)
}

func (p *jss7Peer) await(kind m3ua.MessageType) (*m3ua.Message, []byte) {
	for {
		b := make([]byte, 8)
		_, err := io.ReadFull(p.conn, b)
		if err == nil {
			b = append(b, make([]byte, binary.BigEndian.Uint32(b[4:])-8)...)
			_, err = io.ReadFull(p.conn, b[8:])
		}
		m := new(m3ua.Message)
		if err == nil {
			err = m.Parse(b)
		}
		if err != nil {
			p.t.Fatalf("waiting for %v: %v", kind, err)
		}
		if m.Type == kind {
			return m, b
		}
	}
}

// answer returns the next message that is not one of the element's own requests.
func (p *jss7Peer) answer() (*m3ua.Message, *dissect.Packet) {
	for {
		m, b := p.await(m3ua.DATA)
		if packet := p.dissector.Decode(dissect.M3UA, b); packet.Transaction != tcap.Begin {
			return m, packet
		}
	}
}

// unwrap returns the layers of a message that is not segmented.
func (p *jss7Peer) unwrap(m *m3ua.Message) (s sccp.Message, transaction tcap.Message) {
	err := s.Parse(m.ProtocolData.Data)
	if err == nil {
		err = transaction.Parse(s.Data)
	}
	if err != nil {
		p.t.Fatal(err)
	}
	return s, transaction
}

// readdress puts the element's transaction id in the place of the recorded server's.
func (p *jss7Peer) readdress(m *m3ua.Message, id tcap.TransactionID) (b []byte) {
	s, transaction := p.unwrap(m)
	transaction.DTID = id
	var err error
	if s.Data, err = transaction.Append(nil); err == nil {
		m.ProtocolData.Data, err = s.Append(nil)
	}
	if err == nil {
		b, err = m.Append(nil)
	}
	if err != nil {
		p.t.Fatal(err)
	}
	return b
}

// The recorded server's outcomes were scripted, so only the form of each answer is compared.
func TestElementsAnswerJSS7(t *testing.T) {
	t.Parallel()
	flows := map[string][]jss7Row{}
	for _, row := range testenv.Corpus[jss7Row](t, "jss7-wire.jsonl") {
		flows[row.Flow] = append(flows[row.Flow], row)
	}
	roles := map[string]string{"sri": "hlr", "report": "hlr", "ready": "hlr", "refused": "hlr", "mt": "vmsc"}
	played := 0
	for name, rows := range flows {
		// The others are requests to a service centre's side, which the MAP package's tests play.
		if element := roles[name[:strings.IndexByte(name, '-')]]; element != "" {
			played++
			t.Run(name, func(t *testing.T) {
				first, _ := parseRow(t, rows[0])
				dialElement(t, element, first, flows["asp-handshake"]).play(name, rows)
			})
		}
	}
	if played != 25 {
		t.Errorf("played %d flows", played)
	}
}

func (p *jss7Peer) play(flow string, rows []jss7Row) {
	t := p.t
	var id tcap.TransactionID
	var request *dissect.Packet
	for _, row := range rows {
		recorded, b := parseRow(t, row)
		if row.From == "client" {
			if !id.IsZero() {
				b = p.readdress(recorded, id)
			}
			request = p.send(b)
			continue
		}
		m, got := p.answer()
		_, ours := p.unwrap(m)
		_, theirs := p.unwrap(recorded)
		id = ours.OTID
		if got.Err != nil || ours.Type != theirs.Type || ours.DTID != theirs.DTID || ours.Dialogue.Result != theirs.Dialogue.Result ||
			ours.Type != tcap.Abort && ours.Dialogue.Context != theirs.Dialogue.Context {
			t.Fatalf("got %+v (%v)\nwant the form of %+v", ours, got.Err, theirs)
		}
		if rc := m.RoutingContexts; len(rc) != 1 || rc[0] != 101 || got.OPC != request.DPC || got.DPC != request.OPC {
			t.Errorf("the answer went from %v to %v with routing context %v", got.OPC, got.DPC, rc)
		}
		if len(request.Components) == 0 {
			continue
		}
		want := dissect.Component{Type: tcap.ReturnResultLast, Operation: request.Components[0].Operation}
		if strings.HasSuffix(flow, "unknown") {
			want.Type, want.Error = tcap.ReturnError, "unknownSubscriber"
		}
		if c := got.Components; len(c) == 0 || c[0].Type != want.Type || c[0].Operation != want.Operation || c[0].Error != want.Error {
			t.Errorf("got %+v, want %+v", c, want)
		}
	}
}
