# The TPDU ends after its first octet, so the handset refuses it.
name: In version ${v} the RP-ERROR of a handset becomes equipmentProtocolError
spec: [TS 23.040 11.1, TS 29.002 17.7.7]
tags: [mt, versions, malformed, vmsc]
needs: [handset-refusal, "map-v${v}"]
timeout: 15s
matrix:
  - {v: 1, answer: forwardSM}
  - {v: 2, answer: forwardSM}
  - {v: 3, answer: mt-ForwardSM}
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: "${v}", subscriber: b, with: {sm-RP-UI: "04"}}
  - expect:
      - vmsc -> gmsc: ${answer} error sm-DeliveryFailure
        with: {version: "${v}", sm-EnumeratedDeliveryFailureCause: equipmentProtocolError}
---
name: A refusal by the handset ends the dialogue, and leaves the subscriber reachable
spec: [GSM 09.02 20.3.1]
tags: [mt, dialogue, malformed, vmsc]
needs: [handset-refusal]
map_version: any
timeout: 15s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {moreMessagesToSend: true, sm-RP-UI: "04"}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error sm-DeliveryFailure
        with: {tcap.type: end}
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
