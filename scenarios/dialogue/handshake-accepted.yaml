name: An MSC accepts an empty version ${v} Begin, names the context, and waits for the message
spec: [GSM 09.02 20.3.1, GSM 09.02 12.1.3]
tags: [dialogue, mt, vmsc]
needs: ["map-v${v}"]
timeout: 15s
matrix:
  - {v: 2, answer: forwardSM}
  - {v: 3, answer: mt-ForwardSM}
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: "${v}", subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - gmsc -> vmsc: begin
      - vmsc -> gmsc: continue
        with: {application-context-name: "0.4.0.0.1.0.25.${v}"}
      - vmsc -> gmsc: ${answer} result
        with: {tcap.type: end}
---
name: An MSC that needs no handshake accepts the dialogue with its result
spec: [TS 29.002 23.3.3, TS 29.002 15.2.1]
tags: [dialogue, mt, vmsc]
needs: [direct-forward, map-v3]
timeout: 15s
lab: {elements: {gmsc: {handshake: never}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: 3, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tcap.type: begin}
      - vmsc -> gmsc: mt-ForwardSM result
