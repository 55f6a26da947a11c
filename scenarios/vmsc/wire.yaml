# These need nothing of the VMSC but the wire. Here and in the other files for a VMSC:
# - the GMSC opens with an empty Begin, which every MSC accepts and some demand (TS 29.002 23.3.3);
# - messages are of type 0, which a handset acknowledges and does not store (TS 23.040 9.2.3.9);
# - the timeout leaves room for paging.
name: A VMSC takes a message in MAP version ${v}
spec: [TS 29.002 12.9, TS 29.002 23.3.3]
tags: [vmsc]
needs: ["map-v${v}"]
timeout: 15s
matrix:
  - {v: 1, answer: forwardSM}
  - {v: 2, answer: forwardSM}
  - {v: 3, answer: mt-ForwardSM}
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: "${v}", subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: ${answer} result
        with: {version: "${v}"}
---
name: A VMSC does not know an IMSI that never registered
spec: [GSM 09.02 20.3.1, GSM 09.02 20.3.2]
tags: [vmsc]
map_version: any
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, with: {sm-RP-DA: 001019999999999, sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
---
name: A VMSC refuses a message that is not from a service centre
spec: [TS 29.002 12.9.3, GSM 09.02 20.3.1]
tags: [vmsc]
needs: [map-v2-or-later]
map_version: any
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-OA: {msisdn: "${a.msisdn}"}, sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - any_of:
          - vmsc -> gmsc: mt-ForwardSM error unexpectedDataValue or dataMissing
          - vmsc -> gmsc: mt-ForwardSM reject
          - vmsc -> gmsc: abort
---
name: A message that is not from a service centre gets unexpectedDataValue
spec: [TS 29.002 12.9.3]
tags: [vmsc]
own: true
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-OA: {msisdn: "${a.msisdn}"}, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unexpectedDataValue
---
name: A VMSC keeps the dialogue when more messages are to come
spec: [TS 29.002 23.3.3]
tags: [vmsc]
own: true
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {moreMessagesToSend: true, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
        with: {tcap.type: continue}
---
name: A VLR acknowledges cancelLocation for a stranger
spec: [GSM 09.02 16.1.2.3]
tags: [vmsc]
needs: [vlr]
map_version: any
steps:
  - invoke: {from: hlr, to: vmsc, called_ssn: 7, operation: cancelLocation, with: {imsi: 001019999999999}}
  - expect:
      - vmsc -> hlr: cancelLocation result
