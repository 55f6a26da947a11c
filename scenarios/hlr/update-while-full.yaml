name: A location update brings no alert while MCEF is set
spec: [GSM 09.02 20.4.3, TS 23.040 3.2.6]
tags: [mobility, memory, hlr]
needs: [mobility, waiting-data, map-v2-or-later]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: memoryCapacityExceeded}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - wait: 1s
  - expect:
      - hlr -> vmsc: updateLocation result
  - expect_none:
      - hlr -> iwmsc: alertServiceCentre
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: memoryAvailable}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
