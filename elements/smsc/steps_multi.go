package smsc

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// multiKeys are those of smeRequest, with several recipients.
type multiKeys struct {
	Centre string      `json:"centre"`
	From   string      `json:"from"`
	To     []string    `json:"to"`
	Text   *string     `json:"text"`
	Data   []byte      `json:"data"`
	Header []byte      `json:"udh"`
	With   *yamlx.Node `json:"with"`
}

func multiStep() scenario.Step {
	return scenario.WithKeys(scenario.Form{
		Name:        smpp.SubmitMulti.String(),
		Description: "Submits a message to several recipients over SMPP.",
		Example:     "submit_multi: {from: Bank, to: [b, c], text: Hello}",
		Required:    []string{"to"},
	}, func(k multiKeys, n *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
		s := smeRequest{Centre: k.Centre, From: k.From, Text: k.Text, Data: k.Data, Header: k.Header, With: k.With, recipients: k.To}
		return s.parse(smpp.SubmitMulti, n, cfg)
	})
}

func destinations(recipients []string, cfg *lab.Config) (list []smpp.Destination, err error) {
	for _, name := range recipients {
		a, err := cfg.Recipient(name)
		if err != nil {
			return nil, err
		}
		d := smpp.Destination{Flag: smpp.DestAddress}
		d.TON, d.NPI, d.Addr = smppAddress(a)
		list = append(list, d)
	}
	return list, nil
}
