package schema

// labKeys are those of the network: its elements, links, routes and operators.
var labKeys = map[string]string{
	// The whole lab, and elements of any role.
	"Config.transport": "The transport of M3UA: auto (the default), sctp, sctp-raw, sctp-udp or tcp. " +
		"With auto, smslab takes the first form of SCTP that works on this machine, but never sctp-udp towards an external peer.",
	"Config.variant": "The format of point codes and SCCP addresses: itu (the default) or ansi. " +
		"A lab cannot run the variants china and japan, which decode and audit read.",
	"Config.network_indicator": "The network indicator (NI) of the messages that smslab's elements originate: national (the default), international, national-spare or international-spare.",
	"Config.m3ua":              "The M3UA timers and the strict mode of all of smslab's elements. Each timer must be 10ms or longer.",
	"Config.networks":          "The operators' networks (PLMNs) by name, up to 25. The default lab is the network home. Each further network gets default elements and subscribers.",
	"Config.elements": "The nodes of the network, by name. The value none removes one. " +
		"Two elements with the same role, global title and point code are ASPs of one application server: they share its load, but not their state.",
	"Config.links": "The M3UA associations. By default each element connects to each STP, or in a lab without an STP to the elements that its role needs. " +
		"smslab connects to an external element if that has a listen address. " +
		"A list replaces all default links, and smslab check warns if an element then cannot reach a peer.",
	"Config.routes": "More rules for global title translation (GTT). " +
		"Of the rules that match, the one with the most selectors wins, and then the one with the longest prefix. " +
		"So a rule with a selector also wins over the elements' own global titles. A field that a global title lacks counts as 0.",
	"Config.subscribers": "The subscribers, by name. The value none removes one.",
	"Config.ranges": "Ranges of subscribers whose MSISDNs and IMSIs count up from the first. A range takes count and any key of a subscriber. " +
		"Its subscribers need no memory until they are used.",
	"Range.count": "The number of subscribers in the range. It is required.",
	"Config.subscribers_csv": "A CSV file of more subscribers, relative to this file. It needs the columns msisdn and imsi. " +
		"The name and any other key of a subscriber may be columns too, and other columns are ignored. " +
		"A row replaces a subscriber with the same name or number. Scenarios and commands can use the first 1,000 names that are one word; " +
		"commands also take any subscriber's number.",
	"Config.ported": "Entries of the number portability (MNP) databases. An entry creates no subscriber. " +
		"A subscriber whose MSISDN is in another network's range is ported without an entry.",
	"Config.ported_csv": "A CSV file of ported numbers, relative to this file. It needs the columns msisdn and network.",
	"Config.faults":     "The faults that the elements have from the start.",
	"Config.any_number": "With true, an unknown number becomes an attached subscriber when it is first used. The default is false. " +
		"A number is used by an SRI-SM for it, by smslab send from it, and by inbox, attach, detach, modem and subscriber set. The matching steps and routes use it too, but subscriber show and GET /v1/handsets/NUMBER do not. " +
		"A national number follows the lab's dialling plan. Without one, it becomes a subscriber with exactly its digits. " +
		"A short code of under 7 digits, a number of an SMPP account, and a number that starts with an element's global title never become subscribers. " +
		"The number of a removed subscriber becomes a new subscriber, unless the lab file has it under subscribers or ranges. " +
		"The subscriber belongs to the network that holds the number's range, or else to the home network. The IMSI is the same in every run.",
	"Config.any_number_limit": "The number of subscribers that any_number may add to an HLR. The default is 100000.",
	"Config.trace":            "With false, the elements keep no events, which is faster. The default is true. Scenarios always have a trace.",
	"Config.quiet_period":     "In a lab with an external element, smslab waits at least this long before it decides that no message is coming. The default is 100ms.",
	"Config.defaults": "For each role, the element that is used where none is named, like {hlr: hlr2}. " +
		"By default it is the element that has the role's name, or else the first by name. An element that a scenario adds never becomes the default.",
	"Config.shards": "The addresses of shard 0 of smslab load --shard. Shard I adds I to each number. If a flow of N shards starts at two elements, as alert does, the second element takes the next N numbers.",
	"Shards.gt": "The first global title. The default is 999999000000. " +
		"If stp-sim does global title translation, it must be outside the lab's routes and the networks' ranges.",
	"Shards.point_code":     "The first point code. The default is 8000.",
	"Shards.asp_identifier": "The first ASP identifier. By default it is the point code.",
	"Shards.routing_context": "The first routing context towards external elements. By default none is sent. " +
		"It is required if the lab's link to an external element has a routing context.",
	"Shards.local":     "The HOST:PORT from which shard 0 connects to external elements. The port counts up, unless it is 0. By default the system chooses the address.",
	"Element.role":     "The type of the node, like hlr, vmsc or stp. A new element needs it.",
	"Element.network":  "The network that the element belongs to. The default is the home network.",
	"Element.external": "With true, your own system is this element, and smslab does not start it. The default is false.",
	"Element.features": "The optional features that an external element offers, like [status-reports], or lacks, like {commands: false}. " +
		"The features of an smsc also apply to its GMSC and IWMSC. Only the elements named smsc, gmsc, iwmsc, hlr and vmsc can be probed. " +
		"smslab's own elements offer every feature, except the MAP versions above their map_version.",
	"Element.gt":         "The global title (GT) of the element. For an smsc, it is the SMSC address.",
	"Element.point_code": "The point code, as a number or in the format 3-8-3 (ANSI: 8-8-8).",
	"Element.listen": "The HOST:PORT at which the element accepts M3UA, or none. An IPv6 host is written in brackets. For multi-homing, write 10.0.0.1/[fd00::1]:2905. " +
		"If an external peer on sctp-udp has a separate UDP port, as Linux and usrsctp do, write 10.0.0.1:2905@9899. " +
		"By default an element that you add takes a free port on loopback.",
	"Element.control": "The HOST:PORT of the element's control API. An element that you add gets the usual port of its role, or the next one from 8013. " +
		"If you have moved all control ports of the default lab, it gets a free port.",
	"Element.m3ua":  "The M3UA timers and the strict mode of this element, where they differ from those of the lab.",
	"Element.relay": "For a gmsc or an iwmsc: the HOST:PORT at which it accepts the relay links of its SMSCs. By default they use its control port.",
	"Element.ludt":  "With true, the element sends a long SCCP message as one LUDT. By default it sends XUDT segments.",
	"Element.replicas": "For an hlr or a vmsc, the number of elements that share its ranges, up to 100. The default is 1. The replicas of hlr are hlr, hlr-1, hlr-2 and so on; " +
		"--name also takes hlr-0 for the first, which is its pod's name in Kubernetes. " +
		"A further replica has the same keys, but its global title has two more digits (44770090000101), and its point code is the next free one from 3001. " +
		"In listen and control, * stands for the replica's number, as in hlr-*.hlr:2905. Without *, the port counts up. " +
		"Default ports become the next unused ones from 2921 and 8013. To change one replica, name it, as in hlr-2: {point_code: 77}. " +
		"Each replica holds an equal slice of each range. smslab adds GTT rules for each slice by MSISDN, by IMSI (E.212, or translation type 9 in ANSI) and, with networks, by E.214 global title, unless your own rule sends the whole slice elsewhere. " +
		"Round numbers need fewer rules. When you change replicas, the slices move, so start with an empty --data folder. " +
		"Other subscribers stay at the first replica, unless their hlr or at names another. A fault, a link or an expect line applies only to the replica that it names. The load flows mo, mo-mt and alert use the first VMSC's slice.",
	"Element.map_version": "The highest MAP version that the element proposes and accepts: 1, 2 or 3. The default is 3. " +
		"With 1, it answers a dialogue portion with the P-abort incorrectTransactionPortion. " +
		"Mobility operations have no version 1, so they keep their lowest version.",
	"Element.handshake": "When the element opens a short message dialogue with an empty Begin (the TCAP handshake). " +
		"With needed, the default, it does so if the operation does not fit in one unsegmented SCCP message. With always, it does so for each short message. " +
		"With never, SCCP segments a long message.",
	"Element.demand_handshake": "With true, the element aborts a Begin that contains a short message, and therefore each forwardSM of version 1. " +
		"It also answers an MT-FSM with unexpectedDataValue if the SMSC address and the calling global title differ in their first network_digits digits. " +
		"An MO-FSM names no serving node, so it has no such check. The default is false.",
	"Element.network_digits": "With demand_handshake, the number of leading digits that the SMSC address must share with the calling global title. The default is 5.",
	"Element.called_title":   "Replaces fields of the called E.164 global title in the dialogues that the element opens, like {translation_type: 7}.",
	"Element.calling_title":  "Replaces fields of the calling E.164 global title in the dialogues that the element opens, like {translation_type: 7}.",

	// M3UA, links and routes.
	"M3UA.heartbeat":         "T(beat): after this much silence, the element sends BEAT. The default is 5s. With 0s it sends none.",
	"M3UA.missed_heartbeats": "The number of unanswered BEATs that end the association. The default is 3; RFC 4666 allows 2.",
	"M3UA.ack_timer":         "T(ack): the element repeats an unanswered ASPUP, ASPAC or REG REQ after this time. The default is 2s.",
	"M3UA.recovery_timer": "T(r): an application server in AS-PENDING holds up to 4 MiB of traffic for this time. Then it discards the traffic and logs the amount. " +
		"The default is 2s.",
	"M3UA.audit_timer": "The time between DAUDs for an unavailable destination. The default is 5s.",
	"M3UA.strict": "With true, the element refuses faults of your ASP that a real STP would refuse. The default is false. " +
		"It sends ERR invalid-stream-identifier for DATA on stream 0 if there are several streams, and for ASPUP, ASPDN, REG, DEREG or their answers on another stream. " +
		"It sends unexpected-parameter for an unexpected or repeated parameter, except an INFO string in REG or DEREG, and invalid-parameter-value for an INFO string of more than 255 octets. " +
		"It sends invalid-asp-identifier or asp-identifier-required for an ASP identifier that is in use, or is not that of the link. " +
		"It sends no-configured-as-for-asp for ASPAC or ASPIA without a routing context from an unknown ASP. " +
		"It sends invalid-routing-context for an unknown routing context, and for ASPAC for the application server of other ASPs. " +
		"It sends invalid-network-appearance for an unknown network appearance. " +
		"It sends parameter-field-error for DATA with several routing contexts, and missing-parameter for DATA with none from an ASP that is active in several. " +
		"It sends unexpected-message for network management from an inactive ASP, and for NTFY to an SGP. " +
		"It refuses a routing key with an unknown network appearance (registration status 3), of the application server of other ASPs (5), with only some of a configured server's point codes (6), with an unknown routing context (11), or that the lab file already gives to this ASP (12). " +
		"An ASP that joins an active server gets no second NTFY AS-ACTIVE. A link without routing_context still accepts any routing context.",
	"Link.from": "The element that connects and is the ASP. Traffic goes in both directions. It is required.",
	"Link.to":   "The element that listens. It is required.",
	"Link.local": "The HOST:PORT to connect from, for a peer that identifies its ASPs by address. smslab's elements also identify an ASP by it, unless the port is 0. " +
		"By default the system chooses the address.",
	"Link.routing_context":    "The M3UA routing context. By default none is sent.",
	"Link.network_appearance": "The M3UA network appearance. A listening element refuses a wrong one. By default it is sent only if the peer has sent one.",
	"Link.asp_identifier":     "The ASP identifier in ASPUP. By default none is sent.",
	"Link.traffic_mode": "The traffic mode: override, loadshare or broadcast. " +
		"With override, the replaced ASP gets NTFY Alternate ASP Active, and takes over again on NTFY AS-PENDING. " +
		"With loadshare, the SLS selects the ASP, so the order of an SLS holds while the active ASPs stay the same. " +
		"With broadcast, each active ASP gets the traffic, with a correlation ID after an ASP has joined.",
	"Link.exchange": "The IPSP model: single (the default) or double exchange.",
	"Link.register": "With true, the ASP gets its routing context by dynamic registration (REG REQ). The default is false.",
	"Link.standby":  "With true, the ASP stays inactive until the application server needs it. The default is false.",
	"Link.min_active_asps": "The number of active ASPs that the application server needs. " +
		"When an ASP leaves and fewer remain, the inactive ASPs get NTFY Insufficient ASP Resources, and a standby ASP takes over. By default one is enough.",
	"Route.to":                      "The element that gets the message. It is required.",
	"Route.prefix":                  "The first digits of the called global title. By default the rule matches any digits.",
	"Route.translation_type":        "A selector: the rule matches only this translation type (TT). By default it matches any.",
	"Route.numbering_plan":          "A selector: the rule matches only this numbering plan (NP). E.164 is 1, E.212 is 6 and E.214 is 7. By default it matches any.",
	"Route.nature_of_address":       "A selector: the rule matches only this nature of address (NAI). National is 3 and international is 4. By default it matches any.",
	"Route.ssn":                     "The subsystem number (SSN) for a called address that has none.",
	"Route.route_on_ssn":            "With true, the message is sent with the indicator route on SSN, for a peer that does no GTT. The default is false.",
	"Route.at":                      "The only element that has this rule. By default it applies wherever global titles are translated.",
	"Route.change":                  "Changes the called global title. By default it stays as it is.",
	"Route.share":                   "The elements that share the load with the element in to. The SLS selects one.",
	"Route.backup":                  "The elements that are tried in order while no element in to or share is available.",
	"TitleChange.strip":             "The number of leading digits to remove. The default is 0.",
	"TitleChange.prepend":           "The digits to add in front, from 0 to 9 and A to E.",
	"TitleChange.translation_type":  "The new translation type (TT). By default it is not changed.",
	"TitleChange.numbering_plan":    "The new numbering plan (NP), up to 15. By default it is not changed.",
	"TitleChange.nature_of_address": "The new nature of address (NAI), up to 127. By default it is not changed.",
	"TitleKind.translation_type":    "The translation type (TT) to send. By default it is not changed.",
	"TitleKind.numbering_plan":      "The numbering plan (NP) to send, up to 15. By default it is not changed.",
	"TitleKind.nature_of_address":   "The nature of address (NAI) to send, up to 127. By default it is not changed.",

	// Networks, ported numbers, the STP, the SMS router and the firewall.
	"Network.home": "With true, this network is the home network, although it has another name. " +
		"If you give the home network other numbers, the default elements and subscribers move into them.",
	"Network.mcc": "The mobile country code (MCC) of the network's IMSIs. The default is 001 in the home country and 999 abroad.",
	"Network.mnc": "The mobile network code (MNC) of the network's IMSIs. The default is 01 for the first network of a country, 02 for the second, and so on.",
	"Network.country_code": "The country code of the network's numbers. The default is 44 for the home network and 999 for the others. " +
		"With 44, a further network is a second operator in the home country.",
	"Network.ranges": "The first digits of the network's numbers. " +
		"The default is 447700900 for the home network, 441632960 for a second operator in its country, and 99971 for the first network abroad. " +
		"These numbers are reserved for tests or fiction. A network with a country code other than 44 or 999 needs this key.",
	"Network.trunk_prefix": "The prefix of a national number. Before SRI-SM, the SMSC replaces it with the country code in a recipient whose type of number is unknown. " +
		"The default is 0.",
	"Network.international_prefix": "The prefix of an international number. Before SRI-SM, the SMSC removes it from the recipient. The default is 00.",
	"Network.network_code": "The digits that replace the MNC in an E.214 mobile global title. " +
		"By default they come from the first range: 770 for the home network, and 71 for the first network abroad.",
	"Network.point_codes": "An offset that is added to the usual point code of each default element. The default is 0 for the home network, 100 for the next, and so on.",
	"Network.defaults":    "For each role, the element of this network that is used where none is named.",
	"Network.home_routing": "The SRI-SM requests that the STP sends to the network's SMS router: foreign (the default), all, none or by-number. " +
		"With by-number, a foreign request to the HLR's own global title bypasses the router, as in a network that needs a firewall.",
	"Network.ported_routing": "With direct, the default, the network looks up each number of its country in its portability database. " +
		"With indirect, it sends the numbers of other networks to their range holder.",
	"Network.routing_number": "The routing number (RN) that follows the country code in the global title of a number that is ported to this network. " +
		"By default it is D and the MNC, as in 44D027700900102.",
	"Network.ported_translation_type": "The translation type that marks the global title of a number that is ported to this network, in place of a routing number. " +
		"By default the routing number is used.",
	"Ported.msisdn":   "The ported number. It must be in the range of a network of the same country.",
	"Ported.to":       "The network that the number is ported to.",
	"Ported.known_to": "The only networks whose databases have this entry. By default all have it. Databases that disagree can cause a routing loop.",
	"portKeys.number": "The number to port, or the name of the subscriber who has it.",
	"portKeys.to": "A network or a subscriber. With a network, only the portability databases change. " +
		"With a subscriber, the old subscription is also removed, and this subscriber gets the number. " +
		"Later steps must then write the digits, because a name stands for the number in the lab file.",
	"portKeys.known_to": "The only networks whose databases change. By default all change.",
	"Element.translate": "For an stp: with true, its neighbours leave global title translation (GTT) to it. The default is false. In a lab with several networks they always do.",
	"Element.id_lifetime": "For a router: the lifetime of an MT correlation ID, from 1s to 24h. The default is 2m. " +
		"An ID also ends with its delivery, unless more messages are announced. " +
		"Its lifetime starts again while the dialogue stays open or the second path remains to be tried.",
	"Element.reuse_ids":  "For a router: with true, a correlation ID stays valid after a delivery, for its whole lifetime. The default is false.",
	"Element.max_ids":    "For a router: the number of correlation IDs that it keeps, up to 50000000. When there are more, it drops the oldest. The default is 1000000.",
	"Element.any_origin": "For a router: with true, it accepts an MT-FSM from a network other than the one that sent the SRI-SM. The default is false.",
	"Element.replace_sc": "For a router: with true, it replaces the SMSC address in sm-RP-OA with its own number. The default is false.",
	"Element.off":        "For a firewall: the rules to switch off, like [flooding, spam]. By default all rules are on.",
	"Element.stop_by": "For a firewall: what the sender of a blocked message gets. " +
		"The values are error (a MAP error, the default), silence, return (an SCCP return) and success (a false success).",
	"Element.max_per_minute": "For a firewall: the number of messages that one sender ID or number may send in a minute. A concatenated message counts once. The default is 10.",
	"Element.spam":           "For a firewall: the forbidden texts, in any letter case. The default is [You have won].",
	"Element.query_lifetime": "For a firewall: how long after an answered SRI-SM the MT-FSM may arrive, from 1s to 24h. The default is 2m.",
}
