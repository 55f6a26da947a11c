name: The HLR refuses routing to a subscriber who is barred or has no such teleservice, and lists nobody
spec: [TS 29.002 12.1.3, TS 29.002 7.6.1.4]
tags: [mt, barring, hlr]
steps:
  - provision: {subscriber: b, barred: [mt]}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error callBarred
        with: {callBarringCause: barringServiceActive}
  - provision: {subscriber: b, operator_barred: [mt]}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error callBarred
        with: {callBarringCause: operatorBarring}
  - provision: {subscriber: b, teleservices: [mo]}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error teleserviceNotProvisioned
  - check: {subscriber: b, teleservices: [mo], barred: [mt], operator_barred: [mt], mnrf: false, waiting_scs: []}
