name: A fault of the lab file covers a prefix until it is cleared
spec: [TS 29.002 12.1]
tags: [faults]
lab:
  faults:
    - {element: hlr, prefix: +999, error: systemFailure}
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, with: {msisdn: +99912345}}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b}
  - fault: clear
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, with: {msisdn: +99912345}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error systemFailure
      - hlr -> gmsc: sendRoutingInfoForSM result
      - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
