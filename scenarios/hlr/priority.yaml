name: A message with priority is routed although MNRF is set
spec: [TS 23.040 3.2.5, GSM 09.02 20.3.3]
tags: [alert, hlr]
needs: [waiting-data]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {networkNode-Number: "${vmsc.gt}"}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
---
name: Routing for a message with priority comes with the state of the flags
spec: [GSM 09.02 20.3.3, TS 29.002 12.6.1]
tags: [alert, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: true}}
  - expect_unordered:
      - hlr -> gmsc: sendRoutingInfoForSM result
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true, mcef-Set: false, sc-AddressNotIncluded: false}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
---
name: informServiceCentre follows the routing result
spec: [TS 29.002 7.6.8.5, TS 29.002 12.6.1]
tags: [alert, hlr]
own: true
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
