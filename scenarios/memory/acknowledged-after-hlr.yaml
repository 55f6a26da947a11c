name: RP-SMMA is acknowledged only once the HLR has answered
spec: [TS 29.002 23.4, TS 23.040 10.3]
tags: [alert, memory, vmsc]
map_version: any
steps:
  - memory: {subscriber: b, limit: 0}
  - sms: {from: a, to: b, text: Hello}
  - check: {subscriber: b, memory_full: true}
  - memory: {subscriber: b, limit: none}
  - expect:
      - b -> vmsc: RP-SMMA
      - hlr -> vmsc: readyForSM result
      - vmsc -> b: RP-ACK
  - check: {subscriber: b, memory_full: false, inbox: [{text: Hello}]}
