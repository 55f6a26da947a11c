name: The GMSC gives up on a silent HLR when its timer runs out
spec: [TS 29.002 17.1.2, TS 29.002 23.3.1]
tags: [faults, gmsc]
own: true
steps:
  - fault: {element: hlr, operation: sendRoutingInfoForSM, silence: true}
  - sms: {from: Bank, to: b, text: Hello}
  - expect_none:
      - gmsc -> smsc: RP-ERROR
  - advance: 31s
  - expect:
      - gmsc -> smsc: RP-ERROR
  - expect_none:
      - hlr -> gmsc: sendRoutingInfoForSM result
      - hlr -> gmsc: abort
