name: An MSC that demands the handshake aborts a version ${v} Begin with a message
spec: [TS 29.002 23.3.3, TS 33.204]
tags: [dialogue, mt, vmsc]
own: true
matrix:
  v: [1, 3]
lab:
  elements:
    vmsc: {demand_handshake: true}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: "${v}", subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: abort
  - check: {subscriber: b, inbox: []}
