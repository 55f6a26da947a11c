name: A location update clears MNRF and brings the alert
spec: [GSM 09.02 16.1.1.7, GSM 09.02 20.4.3]
tags: [mobility, alert, hlr]
needs: [mobility, waiting-data]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect_unordered:
      - hlr -> vmsc: updateLocation result
      - hlr -> iwmsc: alertServiceCentre
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
