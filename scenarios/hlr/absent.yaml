name: After a report of absence the HLR refuses routing until the subscriber is back
spec: [TS 23.040 3.2.5, GSM 09.02 20.3.3, GSM 09.02 20.4.3]
tags: [alert, hlr]
needs: [waiting-data]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
  - expect_none:
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true}
      - hlr -> gmsc: informServiceCentre
        with: {mcef-Set: true}
---
name: After a report of absence the HLR refuses routing, and gives the stored reason
spec: [TS 29.002 12.3, TS 29.002 12.6.1, TS 29.002 23.3.2]
tags: [alert, hlr]
own: true
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, absentSubscriberDiagnosticSM: 1}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
        with: {absentSubscriberDiagnosticSM: 1}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
---
name: A refusal for absence tells the GMSC that MNRF is set and that its SMSC is listed
spec: [GSM 09.02 20.3.3, TS 29.002 12.6.1]
tags: [alert, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect_unordered:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true, mcef-Set: false, sc-AddressNotIncluded: false}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
---
name: The absence of one subscriber does not touch another
spec: [TS 23.040 3.2.6]
tags: [alert, hlr]
needs: [waiting-data]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: a, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
  - expect_none:
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true}
      - hlr -> gmsc: informServiceCentre
        with: {mcef-Set: true}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: a, with: {alertReason: ms-Present}}
  - wait: 1s
  - expect_none:
      - hlr -> iwmsc: alertServiceCentre
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
