package kills

import (
	"context"
	"fmt"
	"net"
	"sync"

	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/proto/smpp/client"
	"github.com/smslab/smslab/internal/wake"
)

// application is the SMPP end of the traffic. It binds again when its session has ended.
type application struct {
	address string
	news    chan struct{} // a receipt has come

	binding sync.Mutex
	session *client.Client

	mu       sync.Mutex
	receipts map[string]int // that say delivered, by message id
	inbox    map[string]int // by text
}

func newApplication(address string) *application {
	return &application{address: address, news: make(chan struct{}, 1), receipts: map[string]int{}, inbox: map[string]int{}}
}

func (a *application) bind(ctx context.Context) (*client.Client, error) {
	a.binding.Lock()
	defer a.binding.Unlock()
	if a.session != nil && !a.session.Ended() {
		return a.session, nil
	}
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", a.address)
	if err != nil {
		return nil, err
	}
	session := client.New(conn, client.Config{Tap: a.note})
	_, err = request(ctx, session, smpp.PDU{Command: smpp.BindTransceiver, SystemID: account, Password: password, InterfaceVersion: smpp.Version})
	if err != nil {
		session.Close()
		return nil, err
	}
	a.session = session
	return session, nil
}

func request(ctx context.Context, session *client.Client, p smpp.PDU) (smpp.PDU, error) {
	response, err := session.Request(ctx, p)
	if err == nil && response.Status != smpp.StatusOK {
		err = fmt.Errorf("%v was refused with %v", p.Command, response.Status)
	}
	return response, err
}

// submit asks for a receipt, and returns the message's id.
func (a *application) submit(ctx context.Context, to, text string) (string, error) {
	session, err := a.bind(ctx)
	if err != nil {
		return "", err
	}
	response, err := request(ctx, session, smpp.PDU{
		Command: smpp.SubmitSM, DestTON: 1, DestNPI: 1, Dest: to, RegisteredDelivery: 1, ShortMessage: []byte(text),
	})
	if err != nil {
		return "", err
	}
	return response.MessageID, nil
}

// note counts a deliver_sm before it is answered.
func (a *application) note(sent bool, octets []byte) {
	var p smpp.PDU
	err := p.Parse(octets)
	if sent || err != nil || p.Command != smpp.DeliverSM {
		return
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if p.ESMClass&smpp.ESMTypeMask != smpp.ESMReceipt {
		a.inbox[string(p.Content())]++
		return
	}
	id, _ := p.TLV(smpp.TagReceiptedMessageID)
	state, _ := p.Number(smpp.TagMessageState)
	if smpp.State(state) == smpp.StateDelivered {
		a.receipts[smpp.TLV{Value: id}.Text()]++
		wake.Up(a.news)
	}
}

func (a *application) receiptsFor(id string) int {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.receipts[id]
}

func (a *application) copiesOf(text string) int {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.inbox[text]
}

func (a *application) awaitReceipt(ctx context.Context, id string) error {
	for a.receiptsFor(id) == 0 {
		select {
		case <-a.news:
		case <-ctx.Done():
			return fmt.Errorf("message %s got no receipt: %w", id, ctx.Err())
		}
	}
	return nil
}

func (a *application) close() {
	if a.session != nil {
		a.session.Close()
	}
}
