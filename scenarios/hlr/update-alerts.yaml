name: A location update clears MNRF and brings the alert
spec: [TS 29.002 19.1.1.5, TS 29.002 23.4]
tags: [mobility, alert, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
