name: The HLR gives the IMSI and the MSC of a reachable subscriber, and nothing about waiting
spec: [TS 29.002 12.1.3, TS 29.002 23.3.2]
tags: [mt, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}", networkNode-Number: "${vmsc.gt}", gprsNodeIndicator: {absent: true}}
  - expect_none: informServiceCentre
