name: A message for a single attempt does not list its service centre
spec: [TS 29.002 12.1.3, TS 29.002 12.3.3]
tags: [alert, hlr]
own: true
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, singleAttemptDelivery: true}}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false, singleAttemptDelivery: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
  - check: {subscriber: b, mnrf: true, waiting_scs: []}
