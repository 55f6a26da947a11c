name: The HLR gives the IMSI and the MSC of a reachable subscriber, and nothing about waiting
spec: [TS 29.002 12.1.3, GSM 09.02 20.3.3]
tags: [mt, hlr]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}", networkNode-Number: "${vmsc.gt}", gprsNodeIndicator: {absent: true}}
  - expect_none:
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true}
      - hlr -> gmsc: informServiceCentre
        with: {mcef-Set: true}
---
name: The HLR sends no informServiceCentre when it has nothing to tell
spec: [TS 29.002 12.1.3, TS 29.002 23.3.2]
tags: [mt, hlr]
own: true
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}", networkNode-Number: "${vmsc.gt}", gprsNodeIndicator: {absent: true}}
  - expect_none: informServiceCentre
---
name: Each MSISDN is answered with its own IMSI
spec: [GSM 09.02 20.3.3]
tags: [mt, hlr]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: a, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${a.imsi}"}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: c, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${c.imsi}"}
---
name: A message with priority is routed to a reachable subscriber
spec: [TS 23.040 3.2.5]
tags: [mt, hlr]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}", networkNode-Number: "${vmsc.gt}"}
  - expect_none:
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true}
      - hlr -> gmsc: informServiceCentre
        with: {mcef-Set: true}
---
name: The HLR answers a routing request whose called global title is the MSISDN
spec: [TS 29.002 6.1.3.11]
tags: [mt, hlr]
map_version: any
steps:
  - invoke: {from: gmsc, to: b, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}"}
---
name: The HLR answers with its own global title, not with the MSISDN that was called
spec: [TS 29.002 6.1.3.11]
tags: [mt, hlr]
own: true
steps:
  - invoke: {from: gmsc, to: b, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {calling-party.digits: "${hlr.gt}"}
---
name: The HLR sends its answer to the calling address of the request
spec: [TS 29.002 6.1.3.11]
tags: [mt, hlr]
map_version: any
steps:
  - invoke: {from: iwmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> iwmsc: sendRoutingInfoForSM result
        with: {called-party: {digits: "${iwmsc.gt}", ssn: 8}}
---
name: A GMSC that supports GPRS is given only the MSC of a subscriber who has no SGSN
spec: [TS 29.002 12.1.3, TS 29.002 12.1.4]
tags: [mt, hlr]
needs: [map-v3]
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 3, subscriber: b, with: {sm-RP-PRI: false, gprsSupportIndicator: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {networkNode-Number: "${vmsc.gt}", gprsNodeIndicator: false, sgsn-Number: {absent: true}}
