name: Version 2 informs the service centre without a reason for the absence
spec: [TS 29.002 12.6.1, GSM 09.02]
tags: [versions, alert, hlr]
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
