name: A fault that strikes once spares the second request
spec: [TS 29.002 12.1]
tags: [faults]
steps:
  - fault:
      element: hlr
      operation: sendRoutingInfoForSM
      times: 1
      error: callBarred
      with: {callBarringCause: operatorBarring}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error callBarred
        with: {callBarringCause: operatorBarring}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
