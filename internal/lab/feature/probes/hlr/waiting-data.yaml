name: Message waiting data (MWD, MNRF and MCEF) and alerts
spec: [TS 23.040 3.2.8]
map_version: any
timeout: 2s
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
          - hlr -> gmsc: informServiceCentre
            with: {mnrf-Set: true}
          - hlr -> iwmsc: alertServiceCentre
  - wait: 1s
