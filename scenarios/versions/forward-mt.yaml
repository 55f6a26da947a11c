name: The MSC takes a version ${v} forwardSM for a subscriber
spec: [TS 29.002 17.3.2.26, GSM 09.02]
tags: [versions, mt, vmsc]
needs: [direct-forward, "map-v${v}"]
timeout: 15s
matrix:
  v: [1, 2]
lab: {elements: {gmsc: {handshake: never}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: forwardSM, version: "${v}", subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: forwardSM result
        with: {version: "${v}", sm-RP-UI: {absent: true}}
