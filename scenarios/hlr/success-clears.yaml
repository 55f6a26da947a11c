name: A successful delivery clears MNRF
spec: [TS 29.002 12.3, TS 29.002 23.5.2]
tags: [alert, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: successfulTransfer}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
  - expect_none: informServiceCentre
