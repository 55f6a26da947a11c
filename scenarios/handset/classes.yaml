name: A class 0 message is shown and not stored, even with the memory full
spec: [TS 23.038 4]
tags: [handset, vmsc]
own: true
steps:
  - memory: {subscriber: b, limit: 0}
  - sms: {from: a, to: b, text: Flash, class: 0}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-dcs: 0x10}
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {subscriber: b, inbox: [], displayed: [{text: Flash}], mcef: false}
---
name: A class ${class} message is stored with its class
spec: [TS 23.038 4]
tags: [handset]
matrix: {class: [1, 2, 3]}
steps:
  - sms: {from: a, to: b, text: Hello, class: "${class}"}
  - check: {subscriber: b, inbox: [{text: Hello, class: "${class}"}], displayed: []}
---
name: A full SIM refuses class 2 as a protocol error while other memory is free
spec: [TS 23.038 4, TS 23.040 9.2.3.22]
tags: [handset, vmsc]
own: true
steps:
  - memory: {subscriber: b, limit: 0, sim: true}
  - sms: {from: a, to: b, text: For the SIM, class: 2}
  - expect:
      - b -> vmsc: RP-ERROR 111
      - vmsc -> gmsc: mt-ForwardSM error sm-DeliveryFailure
        with: {tp-fcs: 0xD0}
  - check: {subscriber: b, inbox: [], memory_full: false, mcef: false}
