package modem

import (
	"context"

	"github.com/smslab/smslab/internal/version"
)

type handler func(*session, context.Context, args) error

// command has a handler for each form that it takes.
type command struct {
	action, set, read handler
	test              string // the values that =? lists
}

const manufacturer, model = "smslab", "smslab modem"

var commands = map[string]command{
	"Z": {action: (*session).restore}, "&F": {action: (*session).restore},
	"I":     {action: fixed(model + " " + version.String())},
	"+CGMI": {action: fixed(manufacturer)}, "+GMI": {action: fixed(manufacturer)},
	"+CGMM": {action: fixed(model)}, "+GMM": {action: fixed(model)},
	"+CGMR": {action: fixed(version.String())}, "+GMR": {action: fixed(version.String())},
	"+CGSN": {action: about(imei)}, "+GSN": {action: about(imei)},
	"+GCAP": {action: fixed("+GCAP: +CGSM")},
	"+CIMI": {action: about(func(_ *session, i info) string { return i.imsi })},
	"+CNUM": {action: about(func(s *session, i info) string { return `+CNUM: "",` + s.charset.quote("+"+i.msisdn) + ",145" })},
	"+CPIN": {read: fixed("+CPIN: READY")},
	"+CPAS": {action: fixed("+CPAS: 0"), test: "(0)"},
	"+CBC":  {action: fixed("+CBC: 0,100"), test: "(0-3),(0-100)"},
	"+CSQ":  {action: about(signal), test: "(0-31,99),(0-7,99)"},
	"+CREG": {read: registration("+CREG")}, "+CGREG": {read: registration("+CGREG")},
	"+COPS": {read: about(operator), set: (*session).setOperator, test: `(2,"smslab","smslab",""),,(0,3),(0-2)`},
	"+CFUN": {read: about(functionality), set: (*session).setFunctionality, test: "(0,1,4),(0-1)"},
	"+CSCS": {read: (*session).readCharset, set: (*session).setCharset, test: quoteAll(charsetNames)},

	"+CSMS": {read: (*session).readService, set: (*session).setService, test: "(0-1)"},
	"+CSCA": {read: (*session).readSMSC, set: (*session).setSMSC},
	"+CSMP": {read: (*session).readParameters, set: (*session).setParameters},
	"+CPMS": {read: (*session).readMemories, set: (*session).setMemories, test: `("SM","SR"),("SM"),("SM")`},
	"+CNMI": {read: (*session).readRouting, set: (*session).setRouting, test: "(0-3),(0-3),(0-3),(0-2),(0-1)"},
	"+CNMA": {action: (*session).acknowledge, set: (*session).acknowledge, test: "(0-2)"},
	"+CMGL": {action: (*session).list, set: (*session).list},
	"+CMGR": {set: (*session).readMessage},
	"+CMGD": {set: (*session).deleteMessage},
	"+CMGS": {set: (*session).sendMessage},
	"+CMGW": {action: (*session).writeMessage, set: (*session).writeMessage},
	"+CMSS": {set: (*session).sendStored},
	"+CMGC": {set: (*session).sendCommand},
}

// mostValues is how many values a message command takes in each mode (clauses 3 and 4).
var mostValues = map[string]struct{ pdu, text int }{
	"+CSMS": {1, 1}, "+CPMS": {3, 3}, "+CSCA": {2, 2}, "+CSMP": {4, 4}, "+CNMI": {5, 5}, "+CNMA": {2, 0}, "+CMGL": {1, 1},
	"+CMGR": {1, 1}, "+CMGD": {2, 2}, "+CMGS": {1, 2}, "+CMGW": {2, 3}, "+CMSS": {3, 3}, "+CMGC": {1, 6},
}

func (s *session) hasTooManyValues(c call) bool {
	most, limited := mostValues[c.name]
	if s.textMode() {
		return limited && len(c.args) > most.text
	}
	return limited && len(c.args) > most.pdu
}

func (s *session) run(ctx context.Context, c call) error {
	if s.hasTooManyValues(c) {
		return errSyntax
	}
	s.closeIdleLink()
	cmd, known := commands[c.name]
	if h := [...]handler{formAction: cmd.action, formSet: cmd.set, formRead: cmd.read, formTest: nil}[c.form]; h != nil {
		return h(s, ctx, c.args)
	}
	if _, ok := numerics[c.name]; ok {
		return s.numeric(c)
	}
	switch {
	case !known || c.form != formTest:
		return errSyntax
	case c.name == "+CMGD":
		return s.listIndexes(ctx)
	case c.name == "+CNMA" && s.textMode():
		cmd.test = ""
	case c.name == "+CMGL" && s.textMode():
		cmd.test = quoteAll(statusNames)
	case c.name == "+CMGL":
		cmd.test = "(0-4)"
	}
	if cmd.test != "" {
		s.reply("%s: %s", c.name, cmd.test)
	}
	return nil
}

func fixed(text string) handler {
	return func(s *session, _ context.Context, _ args) error {
		s.reply("%s", text)
		return nil
	}
}

// about answers with a line on the handset.
func about(line func(*session, info) string) handler {
	return func(s *session, ctx context.Context, _ args) error {
		i, err := s.handset.info(ctx)
		if err == nil {
			s.reply("%s", line(s, i))
		}
		return err
	}
}

func (s *session) restore(context.Context, args) error {
	s.settings, s.ackDue = factorySettings(), nil
	return nil
}
