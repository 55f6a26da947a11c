name: While MCEF is set, presence brings no alert and free memory does
spec: [TS 23.040 3.2.6, GSM 09.02 20.4.3]
tags: [alert, memory, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: memoryCapacityExceeded}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - wait: 1s
  - expect:
      - hlr -> vmsc: readyForSM result
  - expect_none:
      - hlr -> iwmsc: alertServiceCentre
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: memoryAvailable}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {msisdn: "${b.msisdn}", serviceCentreAddress: "${smsc.gt}"}
---
name: While MCEF is set, presence clears MNRF and leaves the SMSC listed
spec: [TS 23.040 3.2.6, GSM 09.02 20.4.3]
tags: [alert, memory, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: memoryCapacityExceeded}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> vmsc: readyForSM result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect_unordered:
      - hlr -> gmsc: sendRoutingInfoForSM result
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: false, mcef-Set: true, sc-AddressNotIncluded: false}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: memoryAvailable}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
