name: The HLR itself refuses a message to a subscriber that it knows to be absent
spec: [TS 29.002 12.6, TS 29.002 23.3, TS 23.040 3.2.5]
tags: [mt, alert, hlr, gmsc]
own: true
steps:
  - detach: b
  - sms: {from: a, to: b, text: First}
  - check: {subscriber: b, mnrf: true}
  - sms: {from: a, to: b, text: Second}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {sm-RP-PRI: false}
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
      - gmsc -> smsc: RP-ERROR absent-subscriber
  - expect_none: [mt-ForwardSM, reportSM-DeliveryStatus]
  - check: {subscriber: b, waiting_scs: [smsc], queue: [{text: First}, {text: Second}]}
