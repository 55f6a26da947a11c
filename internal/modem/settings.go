package modem

import (
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/sms/tpdu"
)

// The numeric settings that change what the modem does.
const (
	echo        = "E"
	verbose     = "V"
	quiet       = "Q"
	errorStyle  = "+CMEE"
	format      = "+CMGF"
	showHeaders = "+CSDH"
	moreToSend  = "+CMMS"
)

// numerics are the settings that hold one number. Most are only remembered.
var numerics = map[string]struct{ start, most int }{
	echo: {1, 1}, verbose: {1, 1}, quiet: {0, 1}, errorStyle: {0, 2}, format: {0, 1}, showHeaders: {0, 1},
	"X": {4, 4}, "L": {0, 3}, "M": {0, 3}, "H": {0, 0}, "&C": {1, 1}, "&D": {0, 2}, "&K": {0, 4}, "&W": {0, 0},
	"S0": {0, 255}, "S7": {50, 255}, moreToSend: {0, 2}, "+CRC": {0, 1}, "+CLIP": {0, 1}, "+CREG": {0, 2}, "+CGREG": {0, 2},
}

type settings struct {
	value    map[string]int // by numerics
	charset  charset
	service  int // of +CSMS
	operator int // the format of +COPS
	memories [3]string
	// knowsSR is set once +CPMS has chosen that memory. Until then the reports also show among the
	// messages, where clients such as smstools look for them.
	knowsSR bool
	sc      tpdu.Address // zero for the handset's own
	routing routing
	text    textParameters
}

func factorySettings() settings {
	s := settings{
		value: map[string]int{}, charset: ira, memories: [3]string{"SM", "SM", "SM"},
		text: textParameters{first: 17, validity: "167"},
	}
	for name, n := range numerics {
		s.value[name] = n.start
	}
	return s
}

func (s *settings) textMode() bool { return s.value[format] == 1 }

// invalid is the error for a bad message in the present mode.
func (s *settings) invalid() cmsError {
	if s.textMode() {
		return errText
	}
	return errPDU
}

func (s *session) numeric(c call) error {
	most := numerics[c.name].most
	switch {
	case c.form == formRead && c.name[0] == 'S':
		s.reply("%03d", s.value[c.name])
	case c.form == formRead:
		s.reply("%s: %d", c.name, s.value[c.name])
	case c.form == formTest:
		s.reply("%s: (0-%d)", c.name, most)
	default:
		n, ok := c.args.number(0, 0, most)
		if !ok || len(c.args) != 1 {
			return errSyntax
		}
		s.value[c.name] = n
	}
	return nil
}

// word finds a value among names, in any letter case, as typed or in the character set.
func (s *settings) word(value string, names []string) (int, bool) {
	decoded, _ := s.charset.decode([]byte(value))
	i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, value) || strings.EqualFold(name, decoded) })
	return i, i >= 0
}

func quoteAll(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return "(" + strings.Join(quoted, ",") + ")"
}
