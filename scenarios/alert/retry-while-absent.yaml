name: A retry by timer learns from the HLR that the subscriber is still absent
spec: [TS 29.002 12.6, TS 29.002 23.3, TS 23.040 3.2.6]
tags: [mt, alert, retry, hlr, gmsc, smsc]
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: reportSM-DeliveryStatus
  - advance: 1h
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true, mcef-Set: false, sc-AddressNotIncluded: false}
      - gmsc -> smsc: RP-ERROR
  # The HLR knows already, so there is nothing to report.
  - expect_none: reportSM-DeliveryStatus
  - attach: b
  - check: {subscriber: b, mnrf: false, inbox: [{from: a, text: Hello}], queue: []}
