name: In version 2 informServiceCentre follows the error
spec: [TS 29.002 12.6.1, GSM 09.02]
tags: [versions, alert, hlr]
own: true
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, version: 2, subscriber: c, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 2, subscriber: c, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriber
        with: {mwd-Set: false}
      - hlr -> gmsc: informServiceCentre
        with: {version: 2, mnrf-Set: true, absentSubscriberDiagnosticSM: {absent: true}}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, version: 2, subscriber: c, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> vmsc: readyForSM result
---
name: Version 2 informs the service centre without a reason for the absence
spec: [TS 29.002 12.6.1, GSM 09.02 20.3.3]
tags: [versions, alert, hlr]
needs: [waiting-data, map-v2]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, version: 2, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
        with: {version: 2}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 2, subscriber: b, with: {sm-RP-PRI: false}}
  - expect_unordered:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriber
        with: {mwd-Set: false}
      - hlr -> gmsc: informServiceCentre
        with: {version: 2, mnrf-Set: true, absentSubscriberDiagnosticSM: {absent: true}}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, version: 2, subscriber: b, with: {alertReason: ms-Present}}
  - expect_unordered:
      - hlr -> vmsc: readyForSM result
        with: {version: 2}
      - any_of:
          - hlr -> iwmsc: alertServiceCentre
          - hlr -> iwmsc: alertServiceCentreWithoutResult
