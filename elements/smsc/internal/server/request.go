package server

import (
	"slices"
	"time"

	"github.com/smslab/smslab/internal/proto/smpp"
)

// request is a PDU from a client while it is performed. It notes which optional parameters
// were read, so that none can be ignored in silence.
type request struct {
	*smpp.PDU
	session  *session
	account  *account // nil unless bound
	now      time.Time
	response smpp.PDU

	read     []smpp.Tag
	warnings []*Problem // reported only if the request is accepted
}

// warn notes a field that has no effect, or a doubtful one.
func (r *request) warn(field, fix, cause string, args ...any) {
	r.warnings = append(r.warnings, problem(smpp.StatusOK, field, fix, cause, args...))
}

// octets reads an optional parameter. The caller honours it, or warns.
func (r *request) octets(tag smpp.Tag) ([]byte, bool) {
	value, ok := r.TLV(tag)
	if ok {
		r.read = append(r.read, tag)
	}
	return value, ok
}

// option is octets for an integer.
func (r *request) option(tag smpp.Tag) (uint32, bool) {
	value, ok := r.octets(tag)
	return smpp.TLV{Value: value}.Number(), ok
}

// flag is option for a parameter that is 0 or 1.
func (r *request) flag(tag smpp.Tag, usual bool) bool {
	value, ok := r.option(tag)
	if value > 1 {
		r.warn(tag.String(), "send 0 or 1", "%d is reserved, so it is ignored", value)
	}
	return value == 1 || usual && (!ok || value > 1)
}

// harmlessValues has the values that only say what holds anyway: unknown, the default, GSM, or SMS.
var harmlessValues = map[smpp.Tag][]uint32{
	smpp.TagDestNetworkType: {0, 1}, smpp.TagSourceNetworkType: {0, 1}, smpp.TagDestBearerType: {0, 1}, smpp.TagSourceBearerType: {0, 1},
	smpp.TagSourceAddrSubunit: {0}, smpp.TagPayloadType: {0}, smpp.TagPrivacy: {0}, smpp.TagLanguage: {0}, smpp.TagDisplayTime: {1},
}

// warnOfUnread covers the optional parameters that nothing has acted on. They are not refused (3.3).
func (r *request) warnOfUnread() {
	for i, t := range r.TLVs {
		switch {
		case slices.Contains(harmlessValues[t.Tag], t.Number()):
		case !slices.Contains(r.read, t.Tag):
			r.warn(t.Tag.String(), "leave it out, or do not rely on it in this lab", "it has no effect on %v in a GSM network, so it is ignored", r.Command)
		case slices.ContainsFunc(r.TLVs[:i], func(earlier smpp.TLV) bool { return earlier.Tag == t.Tag }):
			r.warn(t.Tag.String(), "send it once", "it is repeated, and only the first one is used")
		}
	}
}
