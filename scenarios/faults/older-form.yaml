name: A fault on mt-ForwardSM strikes forwardSM too, with the error of version ${version}
spec: [TS 29.002 12.9, TS 29.002 17.3.2]
tags: [faults, versions]
matrix:
  version: [1, 2]
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, error: absentSubscriberSM}
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      version: ${version}
      subscriber: b
      with: {sm-RP-UI: {deliver: {from: Bank, text: Hello}}}
  - expect:
      - vmsc -> gmsc: forwardSM error absentSubscriber
