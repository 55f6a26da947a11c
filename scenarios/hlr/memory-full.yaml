name: MCEF is shown to the GMSC but does not stop routing
spec: [TS 29.002 12.6.1, TS 29.002 23.3.2]
tags: [memory, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: memoryCapacityExceeded}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
      - hlr -> gmsc: informServiceCentre
        with: {mcef-Set: true, mnrf-Set: false}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: memoryAvailable}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
