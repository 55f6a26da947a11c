# The messages are for IMSI 001019999999999, which the VLR must not have.
# The answer unidentifiedSubscriber shows that the request was read.
# The first two are lawful, but tshark calls a field that it does not know malformed.
name: The MSC ignores an unknown field after the extension marker
spec: [TS 29.002 17.1.4]
tags: [dialogue, malformed, vmsc]
needs: [map-v3]
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      version: 3
      raw: 302e 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834 9f3c01 01
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
---
name: The MSC ignores a private field in version 2
spec: [TS 29.002 17.1.4]
tags: [dialogue, malformed, vmsc]
needs: [map-v2]
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: forwardSM
      version: 2
      raw: 302d 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834 c101 01
  - expect:
      - vmsc -> gmsc: forwardSM error unidentifiedSubscriber
---
name: The MSC refuses a version ${v} request that lacks a mandatory field
spec: [TS 29.002 17.1.2, GSM 09.02 12.6.6]
tags: [dialogue, malformed, vmsc]
needs: ["map-v${v}"]
matrix:
  - {v: 2, answer: forwardSM}
  - {v: 3, answer: mt-ForwardSM}
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      version: "${v}"
      raw: 3013 8008 00019199999999f9 8407 91447700090001
  - expect:
      - any_of:
          - vmsc -> gmsc: ${answer} reject
          - vmsc -> gmsc: ${answer} error dataMissing or unexpectedDataValue
          - vmsc -> gmsc: abort
---
name: The MSC refuses an argument of the wrong type
spec: [GSM 09.02 12.6.2]
tags: [dialogue, malformed, vmsc]
needs: [map-v3]
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      version: 3
      raw: 0402 0102
  - expect:
      - any_of:
          - vmsc -> gmsc: mt-ForwardSM reject
          - vmsc -> gmsc: mt-ForwardSM error dataMissing or unexpectedDataValue
          - vmsc -> gmsc: abort
---
name: The MSC refuses an IMSI of one octet
spec: [GSM 09.02 12.6.6, TS 29.002 17.7.8]
tags: [dialogue, malformed, vmsc]
needs: [map-v3]
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      version: 3
      raw: 3023 8001 00 8407 91447700090001 0415 040c9144770009505540005210702100000002c834
  - expect:
      - any_of:
          - vmsc -> gmsc: mt-ForwardSM reject
          - vmsc -> gmsc: mt-ForwardSM error
          - vmsc -> gmsc: abort
---
name: The MSC refuses a request with no argument
spec: [TS 29.002 17.1.2]
tags: [dialogue, malformed, vmsc]
needs: [map-v3, direct-forward]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6230 4804 5a5a200c
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001903
        6c08 a106 0201 01 0201 2c
  - expect:
      - any_of:
          - vmsc -> gmsc: mt-ForwardSM reject
          - vmsc -> gmsc: mt-ForwardSM error dataMissing or unexpectedDataValue
          - vmsc -> gmsc: abort
---
name: The MSC rejects a mistyped argument as such
spec: [TS 29.002 17.1.2]
tags: [dialogue, malformed, vmsc]
own: true
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      version: 3
      raw: 3013 8008 00019199999999f9 8407 91447700090001
  - expect:
      - vmsc -> gmsc: mt-ForwardSM reject mistypedParameter
---
name: The MSC rejects an unknown operation that follows a known one
spec: [TS 29.002 15.1]
tags: [dialogue, malformed, vmsc]
needs: [map-v3, direct-forward]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6264 4804 5a5a200d
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001903
        6c3c a132 0201 01 0201 2c 302a 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834 a106 0201 02 0201 7e
  - expect:
      - vmsc -> gmsc: reject unrecognizedOperation
        with: {invokeID: 2}
---
name: The MSC rejects an operation with a global code
spec: [TS 29.002 17.1.2.1, TS 29.002 15.1]
tags: [dialogue, malformed, vmsc]
needs: [map-v3, direct-forward]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6266 4804 5a5a200e
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001903
        6c3e a132 0201 01 0201 2c 302a 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834 a108 0201 02 0603 883701
  - expect:
      - vmsc -> gmsc: reject unrecognizedOperation
        with: {invokeID: 2}
---
name: The MSC aborts a Begin whose user information is no MAP-OPEN
spec: [GSM 09.02 12.1.2]
tags: [dialogue, malformed, vmsc]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6239 4804 5a5a200f
        6b31 282f 0607 00118605010101 a024 6022 80020780 a109 0607 04000001001903 be11 280f 0607 04000001010101 a004 a902 0500
  - expect:
      - vmsc -> gmsc: abort
        with: {dtid: 5a5a200f}
---
name: The MSC goes on after a message that is not TCAP
spec: [ITU-T Q.774]
tags: [dialogue, malformed, vmsc]
map_version: any
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: ff0102
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, with: {sm-RP-DA: 001019999999999, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
