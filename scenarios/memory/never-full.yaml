name: Deleting a message sends no RP-SMMA unless one was refused
spec: [TS 23.040 10.3]
tags: [memory, vmsc]
map_version: any
steps:
  - memory: {subscriber: b, limit: 1}
  - sms: {from: a, to: b, text: Hello}
  - check: {subscriber: b, stored: 1, memory_full: false}
  - delete: b
  - expect_none: [RP-SMMA, readyForSM]
  - check: {subscriber: b, stored: 0, inbox: []}
