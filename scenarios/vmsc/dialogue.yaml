# The messages are for IMSI 001019999999999, which the VLR must not have.
# The answer unidentifiedSubscriber shows that the request was read.
name: The MSC refuses a version that it does not have, and offers one that it has
spec: [TS 29.002 5.2.1, GSM 09.02 12.1.2]
tags: [dialogue, vmsc]
needs: [map-v2-or-later]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6226 4804 5a5a2007
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001909
  - expect:
      - vmsc -> gmsc: abort
        with: {dtid: 5a5a2007, result: reject-permanent, application-context-name: {any_of: [0.4.0.0.1.0.25.2, 0.4.0.0.1.0.25.3]}}
---
name: The MSC refuses an application context that does not exist
spec: [GSM 09.02 12.1.2]
tags: [dialogue, vmsc]
needs: [map-v2-or-later]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6226 4804 5a5a2008
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001007e03
  - expect:
      - vmsc -> gmsc: abort
        with: {dtid: 5a5a2008, result: reject-permanent}
---
name: The MSC aborts a Begin that names a version 1 context
spec: [TS 29.002 15.2.2, GSM 09.02 12.1.2]
tags: [dialogue, vmsc]
needs: [map-v2-or-later]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 625c 4804 5a5a2009
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001501
        6c34 a132 0201 01 0201 2e 302a 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834
  - expect:
      - vmsc -> gmsc: abort
        with: {dtid: 5a5a2009}
---
name: The MSC aborts a Begin with no context and no component
spec: [GSM 09.02 12.1.2]
tags: [dialogue, vmsc]
needs: [map-v2-or-later]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6206 4804 5a5a200a
  - expect:
      - vmsc -> gmsc: abort
        with: {dtid: 5a5a200a}
---
name: The MSC aborts a version 1 Begin whose operation is not in version 1
spec: [GSM 09.02 12.1.2]
tags: [dialogue, vmsc]
needs: [map-v2-or-later]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6210 4804 5a5a200b
        6c08 a106 0201 01 0201 7e
  - expect:
      - vmsc -> gmsc: abort
        with: {dtid: 5a5a200b}
---
name: The MSC goes on after a handshake that the GMSC gives up
spec: [GSM 09.02 20.3.1, GSM 09.02 12.5.2]
tags: [dialogue, vmsc]
needs: [map-v3]
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6226 4804 5a5a2001
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001903
  - expect:
      - vmsc -> gmsc: continue
        with: {dtid: 5a5a2001}
      - gmsc -> vmsc: abort
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, with: {sm-RP-DA: 001019999999999, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
---
name: The MSC answers a version 1 Begin with no dialogue portion
spec: [TS 29.002 15.2.2, GSM 09.02 12.1.3]
tags: [dialogue, vmsc]
needs: [map-v1]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 623c 4804 5a5a2002
        6c34 a132 0201 01 0201 2e 302a 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834
  - expect:
      - vmsc -> gmsc: forwardSM error unidentifiedSubscriber
        with: {dtid: 5a5a2002, dialoguePortion: {absent: true}}
---
name: The MSC takes a dialogue request without a protocol version
spec: [TS 29.002 17.1.1, ITU-T Q.773]
tags: [dialogue, vmsc]
needs: [map-v3, direct-forward]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6258 4804 5a5a2003
        6b1a 2818 0607 00118605010101 a00d 600b a109 0607 04000001001903
        6c34 a132 0201 01 0201 2c 302a 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834
  - expect:
      - any_of:
          - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
            with: {dtid: 5a5a2003}
          - vmsc -> gmsc: continue
            with: {dtid: 5a5a2003}
---
name: The MSC returns a transaction id of one octet and invoke id -128
spec: [TS 29.002 17.1.2, ITU-T Q.773]
tags: [dialogue, vmsc]
needs: [map-v3, direct-forward]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6259 4801 a2
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001903
        6c34 a132 0201 80 0201 2c 302a 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834
  - expect:
      - any_of:
          - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
            with: {dtid: a2, invokeID: -128}
          - vmsc -> gmsc: continue
            with: {dtid: a2}
---
name: The MSC returns a transaction id with leading zeros and invoke id 127
spec: [TS 29.002 17.1.2, ITU-T Q.773]
tags: [dialogue, vmsc]
needs: [map-v3, direct-forward]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 625b 4803 000002
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001903
        6c34 a132 0201 7f 0201 2c 302a 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834
  - expect:
      - any_of:
          - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
            with: {dtid: 000002, invokeID: 127}
          - vmsc -> gmsc: continue
            with: {dtid: 000002}
---
name: The MSC aborts a Continue for a transaction that it does not have
spec: [ITU-T Q.773, ITU-T Q.774]
tags: [dialogue, vmsc]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 650c 4804 5a5a2004 4904 7f7e7d7c
  - expect:
      - vmsc -> gmsc: abort
        with: {dtid: 5a5a2004, p-abortCause: unrecognizedTransactionID}
---
name: The MSC discards an End for a transaction that it does not have
spec: [ITU-T Q.774]
tags: [dialogue, vmsc]
map_version: any
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6406 4904 7f7e7d7b
  - expect_none:
      - vmsc -> gmsc: abort
      - vmsc -> gmsc: end
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, with: {sm-RP-DA: 001019999999999, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
