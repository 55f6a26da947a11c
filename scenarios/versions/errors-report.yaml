name: A version ${v} delivery report can find the list full
spec: [TS 29.002 17.6.5, TS 29.002 12.3.3]
tags: [versions, errors]
matrix:
  - {v: 1, error: messageWaitingListFull}
  - {v: 2, error: messageWaitingListFull}
  - {v: 3, error: messageWaitingListFull}
steps:
  - fault: {element: hlr, operation: reportSM-DeliveryStatus, error: "${error}"}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, version: "${v}", subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus error ${error}
        with: {version: "${v}"}
