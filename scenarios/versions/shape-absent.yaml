name: In version ${v} absence is error 27, with no diagnostic
spec: [TS 29.002 17.7.7, GSM 09.02]
tags: [versions, errors]
matrix:
  v: [1, 2]
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, error: absentSubscriberSM, with: {absentSubscriberDiagnosticSM: 1}}
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: "${v}", subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: forwardSM error absentSubscriber
        with: {version: "${v}", absentSubscriberReason: {absent: true}, mwd-Set: false}
