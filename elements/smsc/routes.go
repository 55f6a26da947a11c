package smsc

import (
	"errors"
	"net/http"
	"strconv"
	"strings"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms"
)

func (e *element) Routes(t *node.RouteTable) {
	t.Add("POST /v1/messages", "addMessage", "Submit a message at the SMSC. The body has the keys of the sms step",
		node.InLoop(e.node, e.submit).Needs("from", "to"))
	t.Add("GET /v1/messages", "listMessages", "List the messages that wait and the latest that ended, with the MAP error of the last attempt",
		node.InLoop(e.node, e.getQueue).Limited())
	t.Add("GET /v1/messages/{id}", "getMessage", "Show a message with all its parts. Write the ID as the SMPP response or the delivery receipt has it. Digits with no leading zero are decimal, so put 0x before such a hex ID. For submit_multi, this shows the first recipient",
		node.InLoop(e.node, e.getMessage))
	t.Add("DELETE /v1/messages/{id}", "deleteMessage", "Delete a message that waits",
		node.InLoop(e.node, e.cancel))
	t.Add("GET /v1/smpp", "getSMPP", "Show the SMPP address, the accounts, the sessions, and the latest refusals and warnings. Repeats are counted in one entry",
		node.InLoop(e.node, e.getSMPP))
}

// messageID reads the id in a path. A plain number is decimal, as in the list of messages. Letters
// or leading zeros are first taken for the way in which the message's account writes ids.
func (e *element) messageID(req *http.Request) (uint64, error) {
	text, isHex := strings.CutPrefix(req.PathValue("id"), "0x")
	if isHex {
		return strconv.ParseUint(text, 16, 64)
	}
	id, err := strconv.ParseUint(text, 10, 64)
	if err == nil && text[0] != '0' {
		return id, nil
	}
	for _, a := range e.smpp.accounts {
		for _, form := range []smpp.IDFormat{a.MessageID, a.ReceiptID} {
			written, ok := form.Parse(text)
			if !ok || !strings.EqualFold(form.Format(written), text) {
				continue
			}
			m, _ := e.smsc.Find(written)
			if m.Application == a.SystemID {
				return written, nil
			}
		}
	}
	return id, err
}

func (e *element) getMessage(req *http.Request, _ node.None) (control.StoredMessage, error) {
	id, err := e.messageID(req)
	if err != nil {
		return control.StoredMessage{}, node.NotFound("%.40q is not the id of a message: write it as the SMSC gave it, or like 26 or 0x1a", req.PathValue("id"))
	}
	m, ok := e.smsc.Find(id)
	if !ok {
		return control.StoredMessage{}, node.NotFound("%s has no message %d, or has forgotten it: GET /v1/messages lists them", e.node.Name(), id)
	}
	out := control.StoredMessage{Stored: stored([]smsc.Message{m.Message})[0], Parts: m.Parts, Account: m.Application}
	out.Text, _ = sms.Join(m.Content)
	return out, nil
}

func (e *element) cancel(req *http.Request, _ node.None) (node.None, error) {
	id, err := e.messageID(req)
	if err == nil {
		err = e.smsc.Cancel(id)
		if !errors.Is(err, smsc.ErrNotHeld) {
			return node.None{}, err
		}
	}
	return node.None{}, node.NotFound("%s holds no message %.40q: GET /v1/messages lists them", e.node.Name(), req.PathValue("id"))
}

func (e *element) submit(_ *http.Request, m control.Message) (control.Submission, error) {
	o, err := e.node.ReadMessageFrom(m)
	if err != nil {
		return control.Submission{}, err
	}
	ids, err := e.smsc.Submit(o.From, o.To, o.Content)
	if err != nil {
		return control.Submission{}, err
	}
	return control.Submission{ID: int(ids[0]), To: o.To.String(), Parts: len(ids), State: control.Accepted}, nil
}

func (e *element) getQueue(req *http.Request, _ node.None) (control.Queue, error) {
	limit, err := node.LimitOf(req)
	if err != nil {
		return control.Queue{}, err
	}
	waiting, total := e.smsc.Oldest(limit)
	ended := e.smsc.Ended()
	return control.Queue{Waiting: stored(waiting), WaitingTotal: total, Ended: stored(ended[max(0, len(ended)-limit):]), EndedTotal: len(ended)}, nil
}

func stored(messages []smsc.Message) []control.Stored {
	out := make([]control.Stored, len(messages))
	for i, m := range messages {
		out[i] = control.Stored{
			ID: m.ID, From: m.From.String(), To: m.Recipient(), Text: m.UserData.Text(),
			State: control.State(m.State.String()), Attempts: m.Attempts,
			StatusReport: m.StatusReport, Expires: m.Expires, MAPError: m.MAPError,
		}
		if m.Cause != 0 {
			out[i].Error = m.Cause.String()
		}
	}
	return out
}
