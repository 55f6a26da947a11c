package server_test

import (
	"encoding/binary"
	"net"
	"regexp"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
)

type client struct {
	t        *testing.T
	conn     net.Conn
	sequence uint32
}

func (c *client) write(b []byte) {
	c.t.Helper()
	if _, err := c.conn.Write(b); err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) encode(p smpp.PDU) []byte {
	c.t.Helper()
	if !p.Command.IsResponse() {
		c.sequence++
		p.Sequence = c.sequence
	}
	b, err := p.Append(nil)
	if err != nil {
		c.t.Fatal(err)
	}
	return b
}

func (c *client) expect(command smpp.Command, status smpp.Status) (p smpp.PDU) {
	c.t.Helper()
	b, err := smpp.Read(c.conn, nil)
	if err == nil {
		err = p.Parse(b)
	}
	if err != nil || p.Command != command || p.Status != status {
		c.t.Fatalf("want %v %v, got %v %v, %v", command, status, p.Command, p.Status, err)
	}
	return p
}

func (c *client) ask(p smpp.PDU, status smpp.Status) smpp.PDU {
	c.t.Helper()
	c.write(c.encode(p))
	return c.expect(p.Response(status).Command, status)
}

func (c *client) take(status smpp.Status) smpp.PDU {
	c.t.Helper()
	p := c.expect(smpp.DeliverSM, smpp.StatusOK)
	c.write(c.encode(p.Response(status)))
	return p
}

func (c *client) expectClosed() {
	c.t.Helper()
	if b, err := smpp.Read(c.conn, nil); err == nil {
		c.t.Fatalf("the connection goes on with %x", b)
	}
}

func bind(command smpp.Command) smpp.PDU {
	return smpp.PDU{Command: command, SystemID: "smslab", Password: "smslab", InterfaceVersion: smpp.Version}
}

func submit(change func(*smpp.PDU)) smpp.PDU {
	p := smpp.PDU{Command: smpp.SubmitSM, Source: "Bank", DestTON: 1, DestNPI: 1, Dest: "447700900102", ShortMessage: []byte("Hi")}
	change(&p)
	return p
}

func TestThroughALab(t *testing.T) {
	cfg := lab.Default()
	fleet := start(t, cfg)
	c := connect(t, fleet)
	c.ask(submit(func(*smpp.PDU) {}), smpp.StatusBadBindState)
	c.ask(bind(smpp.BindTransceiver), smpp.StatusOK)
	c.ask(bind(smpp.BindReceiver), smpp.StatusAlreadyBound)

	t.Run("content reaches the handset", func(t *testing.T) {
		c.t = t
		long := strings.Repeat("x", 153)
		sar := func(seq byte) smpp.PDU {
			return submit(func(p *smpp.PDU) {
				p.ShortMessage, p.TLVs = []byte(long), []smpp.TLV{{Tag: smpp.TagSARRef, Value: []byte{1, 2}}, {Tag: smpp.TagSARTotal, Value: []byte{2}}, {Tag: smpp.TagSARSeq, Value: []byte{seq}}}
			})
		}
		coded := func(coding, esm uint8, body string) smpp.PDU {
			return submit(func(p *smpp.PDU) { p.DataCoding, p.ESMClass, p.ShortMessage = coding, esm, []byte(body) })
		}
		for want, parts := range map[string][]smpp.PDU{
			"@€ü":             {coded(0, 0, "\x00\x1be\x7e")},
			"a@b_c":           {coded(1, 0, "a@b_c")},
			"Grüße, crêpe":    {coded(3, 0, "Gr\xfc\xdfe, cr\xeape")},
			"Да":              {coded(8, 0, "\x04\x14\x04\x30")},
			"class one":       {coded(0xf1, 0, "class one")},
			"first last":      {coded(0, 0x40, "\x05\x00\x03\x07\x02\x01first "), coded(0, 0x40, "\x05\x00\x03\x07\x02\x02last")},
			long + long:       {sar(1), sar(2)},
			long + long + "!": {submit(func(p *smpp.PDU) { p.Command = smpp.DataSM; p.SetContent([]byte(long + long + "!")) })},
		} {
			for _, p := range parts {
				p.RegisteredDelivery = 1
				id := c.ask(p, smpp.StatusOK).MessageID
				if r := c.take(smpp.StatusOK); !regexp.MustCompile(`^id:` + id + ` sub:001 dlvrd:001 submit date:\d{10} done date:\d{10} stat:DELIVRD err:000 text:`).Match(r.ShortMessage) {
					t.Errorf("receipt %q", r.ShortMessage)
				}
			}
			h, err := fleet.Handset(t.Context(), "b")
			if err != nil || h.Inbox[len(h.Inbox)-1].Text != want {
				t.Errorf("want %q last in %+v, %v", want, h.Inbox, err)
			}
		}
	})

	t.Run("a failure has its MAP error", func(t *testing.T) {
		c.t = t
		id := c.ask(submit(func(p *smpp.PDU) { p.Dest, p.RegisteredDelivery = "447700900999", 2 }), smpp.StatusOK).MessageID
		r := c.take(smpp.StatusOK)
		if code, _ := r.Number(smpp.TagNetworkErrorCode); code != 0x030001 || !strings.Contains(string(r.ShortMessage), "stat:UNDELIV err:001") {
			t.Errorf("receipt %+v", r)
		}
		if q := c.ask(smpp.PDU{Command: smpp.QuerySM, MessageID: id}, smpp.StatusOK); q.State != smpp.StateUndeliverable || q.ErrorCode != 1 || q.FinalDate == "" {
			t.Errorf("query %+v", q)
		}
	})

	t.Run("a scheduled message is replaced and cancelled", func(t *testing.T) {
		c.t = t
		id := c.ask(submit(func(p *smpp.PDU) { p.Schedule = "000000010000000R" }), smpp.StatusOK).MessageID
		c.ask(smpp.PDU{Command: smpp.QuerySM, MessageID: id, Source: "Other"}, smpp.StatusBadSource)
		c.ask(smpp.PDU{Command: smpp.ReplaceSM, MessageID: id, Source: "Bank", RegisteredDelivery: 1, ShortMessage: []byte("New")}, smpp.StatusOK)
		c.ask(smpp.PDU{Command: smpp.CancelSM, MessageID: id}, smpp.StatusOK)
		if r := c.take(smpp.StatusOK); !strings.HasSuffix(string(r.ShortMessage), "stat:DELETED err:000 text:New") {
			t.Errorf("receipt %q", r.ShortMessage)
		}
		c.ask(smpp.PDU{Command: smpp.CancelSM, MessageID: id}, smpp.StatusCancelFailed)
		c.ask(smpp.PDU{Command: smpp.QuerySM, MessageID: "x"}, smpp.StatusBadMessageID)
	})

	t.Run("a bad PDU gets its status", func(t *testing.T) {
		c.t = t
		for status, change := range map[smpp.Status]func(*smpp.PDU){
			smpp.StatusBadDest:               func(p *smpp.PDU) { p.Dest = "nobody" },
			smpp.StatusBadDestTON:            func(p *smpp.PDU) { p.DestTON = 9 },
			smpp.StatusBadSource:             func(p *smpp.PDU) { p.Source = "A name too long" },
			smpp.StatusBadServiceType:        func(p *smpp.PDU) { p.ServiceType = "too long" },
			smpp.StatusBadESMClass:           func(p *smpp.PDU) { p.ESMClass = smpp.ESMHeader },
			smpp.StatusBadPriority:           func(p *smpp.PDU) { p.Priority = 4 },
			smpp.StatusBadSchedule:           func(p *smpp.PDU) { p.Schedule = "soon" },
			smpp.StatusBadValidity:           func(p *smpp.PDU) { p.Validity = "010101000000000+" },
			smpp.StatusBadRegisteredDelivery: func(p *smpp.PDU) { p.RegisteredDelivery = 0x80 },
			smpp.StatusBadDataCoding:         func(p *smpp.PDU) { p.DataCoding = 5 },
			smpp.StatusBadMessageLength:      func(p *smpp.PDU) { p.DataCoding, p.ShortMessage = 8, []byte{1} },
			smpp.StatusMissingTLV:            func(p *smpp.PDU) { p.Add(smpp.TagSARTotal, 2) },
			smpp.StatusBadTLVLength:          func(p *smpp.PDU) { p.Add(smpp.TagSARRef, 2) },
			smpp.StatusTLVNotAllowed:         func(p *smpp.PDU) { p.Add(smpp.TagMessagePayload, 'x') },
		} {
			c.ask(submit(change), status)
		}
		c.ask(smpp.PDU{Command: 0x111}, smpp.StatusBadCommand)

		other := connect(t, fleet)
		other.write(binary.BigEndian.AppendUint32(nil, 1<<30))
		other.expect(smpp.GenericNack, smpp.StatusBadCommandLength)
		other.expectClosed()
		other, wrong := connect(t, fleet), bind(smpp.BindTransmitter)
		wrong.Password = "other"
		other.ask(wrong, smpp.StatusBadPassword)
		other.expectClosed()
	})

	t.Run("a session survives a reset, and its PDUs are traced", func(t *testing.T) {
		c.t = t
		all, err := scenario.Parse("mo.yaml", []byte(`
lab: {elements: {smsc: {accounts: {smslab: {password: smslab, numbers: [999], window: 1}}}}}
steps:
  - sms: {from: a, to: +999123, text: Grüße}
  - expect:
      - smsc -> sme: deliver_sm
        with: {source_addr: +447700900101, destination_addr: 999123, text: Grüße}
  - sms: {from: a, to: +999123, text: Second}
  - expect_none: [deliver_sm]`), cfg)
		if err != nil {
			t.Fatal(err)
		}
		if result, _ := scenario.Run(t.Context(), all[0], fleet); result.Status != report.Passed {
			t.Fatalf("%+v", result.Failure)
		}
		c.expect(smpp.DeliverSM, smpp.StatusOK)
		c.ask(smpp.PDU{Command: smpp.Unbind}, smpp.StatusOK)
		c.expectClosed()

		again := connect(t, fleet)
		again.ask(bind(smpp.BindReceiver), smpp.StatusOK)
		for _, want := range []string{"Gr\x7e\x1ee", "Second"} {
			if got := again.take(smpp.StatusOK).ShortMessage; string(got) != want {
				t.Errorf("want %q, got %q", want, got)
			}
		}
		again.ask(submit(func(*smpp.PDU) {}), smpp.StatusBadBindState)
	})
}
