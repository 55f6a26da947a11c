name: A retry by timer has priority, and its failure is no news to the HLR
spec: [TS 29.002 12.6, TS 29.002 23.3, TS 23.040 3.2.6]
tags: [mt, alert, retry, hlr, gmsc, smsc]
own: true
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: reportSM-DeliveryStatus
  - advance: 1h
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {sm-RP-PRI: true}
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true, mcef-Set: false, sc-AddressNotIncluded: false}
      - vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM
      - gmsc -> smsc: RP-ERROR absent-subscriber
  - expect_none: reportSM-DeliveryStatus
  - attach: b
  - check: {subscriber: b, mnrf: false, inbox: [{from: a, text: Hello}], queue: []}
