name: A message with priority is routed although MNRF is set
spec: [TS 29.002 7.6.8.5, TS 29.002 12.6.1]
tags: [alert, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true, mcef-Set: false, sc-AddressNotIncluded: false}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
