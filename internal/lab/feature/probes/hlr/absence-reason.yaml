name: The stored reason for an absence (MNRR)
spec: [TS 23.040 3.2.8]
needs: [waiting-data, map-v3]
map_version: any
timeout: 2s
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, absentSubscriberDiagnosticSM: 1}}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
            with: {absentSubscriberDiagnosticSM: {present: true}}
          - hlr -> gmsc: informServiceCentre
            with: {absentSubscriberDiagnosticSM: {present: true}}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - wait: 1s
