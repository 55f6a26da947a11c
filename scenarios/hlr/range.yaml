name: A subscriber of a range is routed like any other
spec: [TS 29.002 12.1.3]
tags: [mt, hlr]
own: true
lab:
  ranges:
    - {msisdn: 999000000000, imsi: 001019000000000, count: 100000000}
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, with: {msisdn: +999000654321}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: 001019000654321}
