package smpp

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// TLV is an optional parameter (3.2.4).
type TLV struct {
	Tag   Tag
	Value []byte
}

// Tag names an optional parameter (5.3.2).
type Tag uint16

// The tags that smslab acts on.
const (
	TagDestAddrSubunit    Tag = 0x0005
	TagDestNetworkType    Tag = 0x0006
	TagDestBearerType     Tag = 0x0007
	TagSourceAddrSubunit  Tag = 0x000d
	TagSourceNetworkType  Tag = 0x000e
	TagSourceBearerType   Tag = 0x000f
	TagTimeToLive         Tag = 0x0017
	TagPayloadType        Tag = 0x0019
	TagReceiptedMessageID Tag = 0x001e
	TagWaitFacilities     Tag = 0x0030
	TagPrivacy            Tag = 0x0201
	TagUserReference      Tag = 0x0204
	TagSourcePort         Tag = 0x020a
	TagDestinationPort    Tag = 0x020b
	TagSARRef             Tag = 0x020c
	TagLanguage           Tag = 0x020d
	TagSARTotal           Tag = 0x020e
	TagSARSeq             Tag = 0x020f
	TagInterfaceVersion   Tag = 0x0210
	TagNumberOfMessages   Tag = 0x0304
	TagDPFResult          Tag = 0x0420
	TagSetDPF             Tag = 0x0421
	TagAvailability       Tag = 0x0422
	TagNetworkErrorCode   Tag = 0x0423
	TagMessagePayload     Tag = 0x0424
	TagFailureReason      Tag = 0x0425
	TagMoreMessages       Tag = 0x0426
	TagMessageState       Tag = 0x0427
	TagDisplayTime        Tag = 0x1201
	TagMSValidity         Tag = 0x1204

	// These are smslab's own, in the range for SMSC vendors.
	TagReportUserData Tag = 0x3f40
	TagReportTPDU     Tag = 0x3f41
)

// Sizes that are not a number of octets.
const (
	anySize = 0
	cString = -1
)

var tags = map[Tag]struct {
	name string
	size int
}{
	TagDestAddrSubunit:    {"dest_addr_subunit", 1},
	TagDestNetworkType:    {"dest_network_type", 1},
	TagDestBearerType:     {"dest_bearer_type", 1},
	0x0008:                {"dest_telematics_id", 2},
	TagSourceAddrSubunit:  {"source_addr_subunit", 1},
	TagSourceNetworkType:  {"source_network_type", 1},
	TagSourceBearerType:   {"source_bearer_type", 1},
	0x0010:                {"source_telematics_id", anySize},
	TagTimeToLive:         {"qos_time_to_live", 4},
	TagPayloadType:        {"payload_type", 1},
	0x001d:                {"additional_status_info_text", cString},
	TagReceiptedMessageID: {"receipted_message_id", cString},
	TagWaitFacilities:     {"ms_msg_wait_facilities", 1},
	TagPrivacy:            {"privacy_indicator", 1},
	0x0202:                {"source_subaddress", anySize},
	0x0203:                {"dest_subaddress", anySize},
	TagUserReference:      {"user_message_reference", 2},
	0x0205:                {"user_response_code", 1},
	TagSourcePort:         {"source_port", 2},
	TagDestinationPort:    {"destination_port", 2},
	TagSARRef:             {"sar_msg_ref_num", 2},
	TagLanguage:           {"language_indicator", 1},
	TagSARTotal:           {"sar_total_segments", 1},
	TagSARSeq:             {"sar_segment_seqnum", 1},
	TagInterfaceVersion:   {"sc_interface_version", 1},
	0x0302:                {"callback_num_pres_ind", 1},
	0x0303:                {"callback_num_atag", anySize},
	TagNumberOfMessages:   {"number_of_messages", 1},
	0x0381:                {"callback_num", anySize},
	TagDPFResult:          {"dpf_result", 1},
	TagSetDPF:             {"set_dpf", 1},
	TagAvailability:       {"ms_availability_status", 1},
	TagNetworkErrorCode:   {"network_error_code", 3},
	TagMessagePayload:     {"message_payload", anySize},
	TagReportUserData:     {"smslab_report_ud", anySize},
	TagReportTPDU:         {"smslab_report_tpdu", anySize},
	TagFailureReason:      {"delivery_failure_reason", 1},
	TagMoreMessages:       {"more_messages_to_send", 1},
	TagMessageState:       {"message_state", 1},
	0x0501:                {"ussd_service_op", 1},
	TagDisplayTime:        {"display_time", 1},
	0x1203:                {"sms_signal", 2},
	TagMSValidity:         {"ms_validity", 1},
	0x130c:                {"alert_on_message_delivery", anySize},
	0x1380:                {"its_reply_type", 1},
	0x1383:                {"its_session_info", 2},
}

var tagNames = func() map[Tag]string {
	names := map[Tag]string{}
	for tag, t := range tags {
		names[tag] = t.name
	}
	return names
}()

// Tags lists the tags that have a name.
func Tags() []Tag { return slices.Sorted(maps.Keys(tags)) }

func (t Tag) String() string { return nameOf(tagNames, t) }

// MarshalText writes the standard's name, or a number.
func (t Tag) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (t *Tag) UnmarshalText(text []byte) error {
	return valueOf(tagNames, "optional parameter", string(text), t)
}

// IsNumber tells whether the parameter is an integer.
func (t Tag) IsNumber() bool { return tags[t].size > 0 && t != TagNetworkErrorCode }

// IsText tells whether the parameter is a C-Octet String.
func (t Tag) IsText() bool { return tags[t].size == cString }

// Number reads the value as an integer.
func (t TLV) Number() (n uint32) {
	for _, b := range t.Value {
		n = n<<8 | uint32(b)
	}
	return n
}

// Text reads the value as a C-Octet String.
func (t TLV) Text() string {
	text, _, _ := bytes.Cut(t.Value, []byte{0})
	return string(text)
}

// ParseTLV reads a parameter as a user types it: its name or tag, and a number, a text or hex
// as its type has it.
func ParseTLV(name, value string) (t TLV, err error) {
	if err := t.Tag.UnmarshalText([]byte(name)); err != nil {
		return t, err
	}
	switch size := tags[t.Tag].size; {
	case t.Tag.IsText():
		t.Value = append([]byte(value), 0)
	case t.Tag.IsNumber() && (!strings.HasPrefix(name, "0x") || !t.Tag.readsAsOctets(value)):
		var n uint32
		if valueOf(nil, "", value, &n) != nil || uint64(n)>>(8*size) != 0 {
			return t, fmt.Errorf("%v: %.40q is not a number from 0 to %d", t.Tag, value, uint64(1)<<(8*size)-1)
		}
		t.Value = binary.BigEndian.AppendUint32(nil, n)[4-size:]
	default:
		t.Value, err = hex.DecodeString(strings.ReplaceAll(value, " ", ""))
		if err != nil {
			return t, fmt.Errorf("%v: %.40q is not hex", t.Tag, value)
		}
	}
	return t, nil
}

// readsAsOctets tells whether the value of a number that is given by its tag is hex, as that of an unknown tag is.
// It must have the parameter's length. What looks decimal is decimal, except in the bit mask.
func (t Tag) readsAsOctets(value string) bool {
	octets, err := hex.DecodeString(value)
	if err != nil || len(octets) != tags[t].size {
		return false
	}
	return t == TagWaitFacilities || value[0] == '0' || strings.Trim(value, "0123456789") != ""
}

// TLV returns the value of the first parameter with a tag.
func (p *PDU) TLV(tag Tag) (value []byte, ok bool) {
	for _, t := range p.TLVs {
		if t.Tag == tag {
			return t.Value, true
		}
	}
	return nil, false
}

// Number returns the value of an integer parameter.
func (p *PDU) Number(tag Tag) (n uint32, ok bool) {
	value, ok := p.TLV(tag)
	return TLV{Value: value}.Number(), ok
}

// Add appends an optional parameter.
func (p *PDU) Add(tag Tag, value ...byte) { p.TLVs = append(p.TLVs, TLV{tag, value}) }
