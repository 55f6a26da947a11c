name: A routing answer that cannot be read leads to no delivery
spec: [TS 29.002 23.3.1]
tags: [faults, malformed, gmsc]
steps:
  - fault: {element: hlr, operation: sendRoutingInfoForSM, raw: 3003 0101ff}
  - sms: {from: Bank, to: b, text: Hello}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result malformed
      - gmsc -> smsc: RP-ERROR
  - expect_none:
      - gmsc -> vmsc: mt-ForwardSM
