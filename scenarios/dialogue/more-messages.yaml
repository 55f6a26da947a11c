# It leaves the dialogue open, which would keep the subscriber busy at a real MSC.
name: moreMessagesToSend keeps the dialogue open past the result
spec: [TS 29.002 23.3.3, TS 29.002 12.9.3]
tags: [dialogue, mt, vmsc]
own: true
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      subscriber: b
      with: {moreMessagesToSend: true, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
        with: {tcap.type: continue}
---
name: A version ${v} MSC takes three messages in one dialogue, and ends it after the last
spec: [GSM 09.02 20.3.1, TS 29.002 12.9.3]
tags: [dialogue, mt, long, vmsc]
needs: ["map-v${v}"]
timeout: 15s
matrix:
  - {v: 2, answer: forwardSM}
  - {v: 3, answer: mt-ForwardSM}
lab: {elements: {gmsc: {handshake: always, map_version: "${v}"}}}
steps:
  - sms: {from: Bank, to: b, pid: 0x40, text: "0123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789"}
  - expect:
      - vmsc -> gmsc: ${answer} result
        with: {tcap.type: continue}
      - gmsc -> vmsc: ${answer}
        with: {noSM-RP-DA: true, noSM-RP-OA: true}
      - vmsc -> gmsc: ${answer} result
        with: {tcap.type: continue}
      - vmsc -> gmsc: ${answer} result
        with: {tcap.type: end}
