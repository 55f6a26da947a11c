package smpp

import "slices"

// slot is a mandatory parameter: an octet, a C-Octet String, a list with its count, or else
// sm_length with short_message.
type slot struct {
	name   string
	octet  func(*PDU) *uint8
	text   func(*PDU) *string
	list   *list
	most   int    // characters
	status Status // for more
}

func octet(name string, at func(*PDU) *uint8) *slot { return &slot{name: name, octet: at} }

func text(name string, most int, status Status, at func(*PDU) *string) *slot {
	return &slot{name: name, text: at, most: most, status: status}
}

// layouts has the bodies of section 4.
var layouts = func() map[Command][]*slot {
	var (
		systemID    = text("system_id", 15, StatusBadSystemID, func(p *PDU) *string { return &p.SystemID })
		password    = text("password", 8, StatusBadPassword, func(p *PDU) *string { return &p.Password })
		serviceType = text("service_type", 5, StatusBadServiceType, func(p *PDU) *string { return &p.ServiceType })
		messageID   = text("message_id", 64, StatusBadMessageID, func(p *PDU) *string { return &p.MessageID })
		sourceTON   = octet("source_addr_ton", func(p *PDU) *uint8 { return &p.SourceTON })
		sourceNPI   = octet("source_addr_npi", func(p *PDU) *uint8 { return &p.SourceNPI })
		source      = text("source_addr", 64, StatusBadSource, func(p *PDU) *string { return &p.Source })
		destTON     = octet("dest_addr_ton", func(p *PDU) *uint8 { return &p.DestTON })
		destNPI     = octet("dest_addr_npi", func(p *PDU) *uint8 { return &p.DestNPI })
		dest        = text("destination_addr", 64, StatusBadDest, func(p *PDU) *string { return &p.Dest })
		esmClass    = octet("esm_class", func(p *PDU) *uint8 { return &p.ESMClass })
		schedule    = text("schedule_delivery_time", 16, StatusBadSchedule, func(p *PDU) *string { return &p.Schedule })
		validity    = text("validity_period", 16, StatusBadValidity, func(p *PDU) *string { return &p.Validity })
		registered  = octet("registered_delivery", func(p *PDU) *uint8 { return &p.RegisteredDelivery })
		dataCoding  = octet("data_coding", func(p *PDU) *uint8 { return &p.DataCoding })
		defaultID   = octet("sm_default_msg_id", func(p *PDU) *uint8 { return &p.DefaultMessageID })
		message     = &slot{name: "short_message"}
	)
	bind := []*slot{
		systemID, password,
		text("system_type", 12, StatusBadSystemType, func(p *PDU) *string { return &p.SystemType }),
		octet("interface_version", func(p *PDU) *uint8 { return &p.InterfaceVersion }),
		octet("addr_ton", func(p *PDU) *uint8 { return &p.AddrTON }),
		octet("addr_npi", func(p *PDU) *uint8 { return &p.AddrNPI }),
		text("address_range", 40, StatusBindFailed, func(p *PDU) *string { return &p.AddressRange }),
	}
	submit := []*slot{
		serviceType, sourceTON, sourceNPI, source, destTON, destNPI, dest, esmClass,
		octet("protocol_id", func(p *PDU) *uint8 { return &p.ProtocolID }),
		octet("priority_flag", func(p *PDU) *uint8 { return &p.Priority }),
		schedule, validity, registered,
		octet("replace_if_present_flag", func(p *PDU) *uint8 { return &p.ReplaceIfPresent }),
		dataCoding, defaultID, message,
	}
	multi := slices.Concat(submit[:4], []*slot{{name: "dest_address", list: &destinations}}, submit[7:])
	return map[Command][]*slot{
		SubmitMulti: multi, SubmitMultiResp: {messageID, {name: "unsuccess_sme", list: &failures}},
		AlertNotification: {
			sourceTON, sourceNPI, source,
			octet("esme_addr_ton", func(p *PDU) *uint8 { return &p.ESMETON }),
			octet("esme_addr_npi", func(p *PDU) *uint8 { return &p.ESMENPI }),
			text("esme_addr", 64, StatusBadDest, func(p *PDU) *string { return &p.ESME }),
		},
		BindReceiver: bind, BindReceiverResp: {systemID},
		BindTransmitter: bind, BindTransmitterResp: {systemID},
		BindTransceiver: bind, BindTransceiverResp: {systemID},
		SubmitSM: submit, SubmitSMResp: {messageID},
		DeliverSM: submit, DeliverSMResp: {messageID},
		DataSM:     {serviceType, sourceTON, sourceNPI, source, destTON, destNPI, dest, esmClass, registered, dataCoding},
		DataSMResp: {messageID},
		QuerySM:    {messageID, sourceTON, sourceNPI, source},
		QuerySMResp: {
			messageID,
			text("final_date", 16, StatusUnknownError, func(p *PDU) *string { return &p.FinalDate }),
			octet("message_state", func(p *PDU) *uint8 { return (*uint8)(&p.State) }),
			octet("error_code", func(p *PDU) *uint8 { return &p.ErrorCode }),
		},
		CancelSM: {serviceType, messageID, sourceTON, sourceNPI, source, destTON, destNPI, dest}, CancelSMResp: nil,
		ReplaceSM: {messageID, sourceTON, sourceNPI, source, schedule, validity, registered, defaultID, message}, ReplaceSMResp: nil,
		Unbind: nil, UnbindResp: nil, EnquireLink: nil, EnquireLinkResp: nil, GenericNack: nil,
	}
}()

// Parameters names the mandatory parameters of a command, as PDU's tags do.
func (c Command) Parameters() (names []string) {
	for _, f := range layouts[c] {
		names = append(names, f.name)
	}
	return names
}
