# These need nothing of the VMSC but the wire.
name: A VMSC takes a message in MAP version ${version}
spec: [TS 29.002 12.9, TS 29.002 23.3.3]
tags: [vmsc]
matrix:
  - {version: 1, answer: forwardSM}
  - {version: 2, answer: forwardSM}
  - {version: 3, answer: mt-ForwardSM}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: "${version}", subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: ${answer} result
        with: {version: "${version}"}
---
name: A VMSC does not know an IMSI that never registered
spec: [TS 29.002 23.3.5]
tags: [vmsc]
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, with: {sm-RP-DA: {imsi: 001019999999999}, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
---
name: A VMSC refuses a message that is not from a service centre
spec: [TS 29.002 12.9.3]
tags: [vmsc]
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-OA: {msisdn: "${a.msisdn}"}, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unexpectedDataValue
---
name: A VMSC keeps the dialogue when more messages are to come
spec: [TS 29.002 23.3.3]
tags: [vmsc]
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {moreMessagesToSend: true, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
        with: {tcap.type: continue}
---
name: A VLR acknowledges cancelLocation for a stranger
spec: [TS 29.002 19.1.2]
tags: [vmsc]
steps:
  - invoke: {from: hlr, to: vmsc, called_ssn: 7, operation: cancelLocation, with: {imsi: 001019999999999}}
  - expect:
      - vmsc -> hlr: cancelLocation result
