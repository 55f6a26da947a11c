name: After a report of absence the HLR refuses routing, and gives the stored reason
spec: [TS 29.002 12.3, TS 29.002 12.6.1, TS 29.002 23.3.2]
tags: [alert, hlr]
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
