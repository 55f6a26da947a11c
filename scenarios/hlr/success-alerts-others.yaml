name: A successful delivery clears MCEF and alerts the service centre that still waits
spec: [TS 23.040 3.2.6, GSM 09.02 20.4.3]
tags: [alert, memory, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: memoryCapacityExceeded}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: successfulTransfer, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${smsc.gt}"}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
  - expect_none:
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true}
      - hlr -> gmsc: informServiceCentre
        with: {mcef-Set: true}
---
name: A successful delivery alerts the SMSC that waits for an absent subscriber
spec: [GSM 09.02 20.4.3, GSM 09.02 20.6.1]
tags: [alert, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: successfulTransfer, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect_unordered:
      - hlr -> gmsc: reportSM-DeliveryStatus result
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${smsc.gt}"}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
  - expect_none:
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true}
      - hlr -> gmsc: informServiceCentre
        with: {mcef-Set: true}
