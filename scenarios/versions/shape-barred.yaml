name: The cause of callBarred has the shape of version ${v}
spec: [TS 29.002 17.7.7, GSM 09.02]
tags: [versions, errors]
matrix:
  - {v: 1, wire: sendRoutingInfoForSM, seen: callBarred, bare: true}
  - {v: 2, wire: sendRoutingInfoForSM, seen: callBarred, bare: true}
  - {v: 3, wire: sendRoutingInfoForSM, seen: callBarred, bare: false}
steps:
  - fault: {element: hlr, operation: sendRoutingInfoForSM, error: callBarred, with: {callBarringCause: operatorBarring, unauthorisedMessageOriginator: true}}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: "${v}", subscriber: b}
  - expect:
      - hlr -> gmsc: ${wire} error ${seen}
        with: {version: "${v}", callBarringCause: operatorBarring, unauthorisedMessageOriginator: {absent: "${bare}"}}
