name: While MCEF is set, presence brings no alert and free memory does
spec: [TS 29.002 23.4, TS 29.002 23.4.4]
tags: [alert, memory, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: memoryCapacityExceeded}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> vmsc: readyForSM result
  - expect_none: alertServiceCentre
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: memoryAvailable}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {msisdn: "${b.msisdn}", serviceCentreAddress: "${smsc.gt}"}
