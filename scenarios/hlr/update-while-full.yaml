name: A location update brings no alert while MCEF is set
spec: [TS 29.002 19.1.1.5, TS 29.002 23.4]
tags: [mobility, memory, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: memoryCapacityExceeded}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: updateLocation result
  - expect_none: alertServiceCentre
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: memoryAvailable}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
