# The messages are for IMSI 001019999999999, which the VLR must not have.
# The answer unidentifiedSubscriber shows that the request was read.
name: The MSC ignores a private extension container
spec: [TS 29.002 17.1.4]
tags: [dialogue, vmsc]
needs: [map-v3]
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      version: 3
      raw: 3039 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834 300d a00b 3009 0603 883701 0402 0102
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
---
name: The MSC reads an argument of indefinite length
spec: [TS 29.002 17.1.1]
tags: [dialogue, vmsc]
needs: [map-v3]
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      version: 3
      raw: 3080 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834 0000
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
---
name: The MSC reads a Begin whose constructed elements all have indefinite lengths
spec: [TS 29.002 17.1.1, ITU-T Q.773]
tags: [dialogue, vmsc]
needs: [map-v3, direct-forward]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      raw: 6280 4804 5a5a2005
        6b80 2880 0607 00118605010101 a080 6080 80020780 a180 0607 04000001001903 0000 0000 0000 0000 0000
        6c80 a180 0201 01 0201 2c 3080 8008 00019199999999f9 8407 91447700090001 0415 040c9144770009505540005210702100000002c834 0000 0000 0000 0000
  - expect:
      - any_of:
          - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
            with: {dtid: 5a5a2005}
          - vmsc -> gmsc: continue
            with: {dtid: 5a5a2005}
