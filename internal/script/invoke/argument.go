package invoke

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/tpdu"
)

const userData = "sm-RP-UI"

func carriesMessage(op *gsmmap.Operation) bool {
	return field.Shape("", reflect.TypeOf(op.NewArg())).Child(userData) != nil
}

// argument fills op's argument with the user's fields, and then with what the lab says
// of the mandatory ones that are left.
func (r *Request) argument(cfg *lab.Config, self *lab.Element, op *gsmmap.Operation) (gsmmap.Parameter, error) {
	// forwardSM serves both directions, so there the sender tells which is meant.
	originated := lab.IWMSC.Serves(op) && (!lab.VMSC.Serves(op) || self.Role == lab.VMSC || self.Role == lab.SGSN)
	with, err := expand(r.With.Node, cfg, originated)
	if err != nil {
		return nil, err
	}
	arg := op.NewArg()
	if err := field.Fill(arg, with); err != nil {
		return nil, err
	}
	defaults, err := r.defaults(cfg, self, originated)
	if err != nil {
		return nil, err
	}
	for _, name := range field.Mandatory(arg) {
		if d, ok := defaults[name]; ok {
			if err := field.Set(arg, name+d.alternative, d.value); err != nil {
				return nil, err
			}
		}
	}
	if _, err := arg.Append(nil, cmp.Or(r.Version, op.Context().Version)); err != nil {
		return nil, fmt.Errorf("%s: %w; give it under with", op, err)
	}
	return arg, nil
}

type preset struct{ alternative, value string }

func (r *Request) defaults(cfg *lab.Config, self *lab.Element, originated bool) (map[string]preset, error) {
	own := "+" + self.GT.String()
	centre := "+" + smscOf(cfg, self).String()
	all := map[string]preset{
		"serviceCentreAddress": {"", centre}, "msc-Number": {"", own}, "vlr-Number": {"", own}, "sgsn-Number": {"", own},
		"sgsn-Address": {"", "047f000001"}, // IPv4 loopback (TS 23.003 5.1)
	}
	if originated {
		all["sm-RP-DA"] = preset{".serviceCentreAddressDA", centre}
	} else {
		all["sm-RP-OA"] = preset{".serviceCentreAddressOA", centre}
	}
	if r.Subscriber == "" {
		return all, nil
	}
	s := cfg.Subscriber(r.Subscriber)
	if s == nil {
		return nil, suggest.Unknown("subscriber", r.Subscriber, cfg.SubscriberNames())
	}
	msisdn, imsi := "+"+s.MSISDN.String(), s.IMSI.String()
	all["msisdn"], all["imsi"] = preset{"", msisdn}, preset{"", imsi}
	if originated {
		all["sm-RP-OA"] = preset{".msisdn", msisdn}
	} else {
		all["sm-RP-DA"] = preset{".imsi", imsi}
	}
	return all, nil
}

// expand writes out the short forms: a TPDU by its fields, and an address without the
// name of its alternative.
func expand(with *yamlx.Node, cfg *lab.Config, originated bool) (*yamlx.Node, error) {
	if with == nil {
		return nil, nil
	}
	out := *with
	out.Pairs = slices.Clone(with.Pairs)
	for i, p := range out.Pairs {
		key, value := *p.Key, *p.Value
		switch da, oa := field.SameName(key.Text, "sm-RP-DA"), field.SameName(key.Text, "sm-RP-OA"); {
		case value.Kind == yamlx.Map && field.SameName(key.Text, userData):
			b, err := encodeTPDU(&value, cfg)
			if err != nil {
				return nil, field.Place(&value, err)
			}
			value.Kind, value.Pairs, value.Text = yamlx.Scalar, nil, fmt.Sprintf("%x", b)
		case value.Kind != yamlx.Scalar:
		case da && (originated || strings.HasPrefix(value.Text, "+")):
			key.Text += ".serviceCentreAddressDA"
		case da:
			key.Text += ".imsi"
		case oa && originated:
			key.Text += ".msisdn"
		case oa:
			key.Text += ".serviceCentreAddressOA"
		}
		out.Pairs[i] = yamlx.Pair{Key: &key, Value: &value}
	}
	return &out, nil
}

// encodeTPDU reads {KIND: {FIELD: VALUE}}. Beside the fields of TS 23.040, a TPDU has
// from or to for its address, and text or data with an alphabet.
func encodeTPDU(n *yamlx.Node, cfg *lab.Config) ([]byte, error) {
	if len(n.Pairs) != 1 || n.Pairs[0].Value.Kind != yamlx.Map {
		return nil, errors.New(userData + " is hex, or one TPDU like {deliver: {from: Bank, text: Hi}}")
	}
	var message tpdu.TPDU
	var content *tpdu.UserData
	now, address := tpdu.NewTimestamp(time.Now().UTC()), map[string]string{}
	switch kind := n.Pairs[0].Key.Text; kind {
	case "deliver":
		m := &tpdu.Deliver{NoMoreMessages: true, SCTS: now}
		message, content, address["from"] = m, &m.UserData, "tp-oa"
	case "submit":
		m := &tpdu.Submit{}
		message, content, address["to"] = m, &m.UserData, "tp-da"
	case "command":
		message, address["to"] = &tpdu.Command{}, "tp-da"
	case "status_report":
		message, address["to"] = &tpdu.StatusReport{NoMoreMessages: true, SCTS: now, DT: now}, "tp-ra"
	default:
		return nil, suggest.Unknown("TPDU", kind, []string{"deliver", "submit", "command", "status_report"})
	}
	given := n.Pairs[0].Value
	fields := &yamlx.Node{Kind: yamlx.Map}
	for _, p := range given.Pairs {
		key, value := *p.Key, *p.Value
		if content != nil && slices.Contains([]string{"text", "data", "alphabet"}, key.Text) {
			continue
		}
		if name := address[key.Text]; name != "" {
			key.Text = name
			if cfg.Subscribers[value.Text] != nil {
				value.Text = "+" + cfg.Subscribers[value.Text].MSISDN.String()
			}
		}
		fields.Pairs = append(fields.Pairs, yamlx.Pair{Key: &key, Value: &value})
	}
	if err := field.Fill(message, fields); err != nil {
		return nil, err
	}
	if content != nil && (given.Get("text") != nil || given.Get("data") != nil) {
		if err := setContent(content, given); err != nil {
			return nil, err
		}
	}
	return message.Append(nil)
}

func setContent(into *tpdu.UserData, given *yamlx.Node) error {
	o := sms.Options{DCS: into.DCS, Header: into.Header()}
	var text string
	var data []byte
	err := cmp.Or(yamlx.Decode(given.Get("alphabet"), &o.Alphabet), yamlx.Decode(given.Get("text"), &text), yamlx.Decode(given.Get("data"), &data))
	var parts []tpdu.UserData
	switch {
	case err != nil:
	case given.Get("data") == nil:
		parts, err = sms.SplitText(text, o)
	case given.Get("text") == nil:
		parts, err = sms.SplitData(data, o)
	default:
		err = errors.New("a message has text or data, not both")
	}
	if err != nil {
		return err
	}
	if len(parts) > 1 {
		return fmt.Errorf("the content needs %d parts, and one operation carries one: shorten it", len(parts))
	}
	*into = parts[0]
	return nil
}

// smscOf is the address of the SMSC in an element's network, or else its own.
func smscOf(cfg *lab.Config, self *lab.Element) lab.Number {
	network := cmp.Or(self.Network, cfg.HomeNetwork())
	return cmp.Or(cfg.Elements[cfg.FirstIn(network, lab.SMSC)], cfg.Elements[cfg.FirstIn(network, lab.IWMSC)], self).GT
}
