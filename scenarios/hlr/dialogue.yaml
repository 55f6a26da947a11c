# The requests are about +447700900999, which the HLR must not have.
# The answer unknownSubscriber shows that the request was read.
name: The HLR refuses a version that it does not have, and offers one that it has
spec: [TS 29.002 5.2.1, GSM 09.02 12.1.2]
tags: [dialogue, hlr]
needs: [map-v2-or-later]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6247 4804 5a5a1007
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001409
        6c1f a11d 0201 01 0201 2d 3015 8007 91447700099099 8101 00 8207 91447700090001
  - expect:
      - hlr -> gmsc: abort
        with: {dtid: 5a5a1007, result: reject-permanent, application-context-name: {any_of: [0.4.0.0.1.0.20.2, 0.4.0.0.1.0.20.3]}}
---
name: The HLR refuses an application context that does not exist
spec: [GSM 09.02 12.1.2]
tags: [dialogue, hlr]
needs: [map-v2-or-later]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6226 4804 5a5a1008
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001007e03
  - expect:
      - hlr -> gmsc: abort
        with: {dtid: 5a5a1008, result: reject-permanent}
---
name: The HLR aborts a Begin that names a version 1 context
spec: [TS 29.002 15.2.2, GSM 09.02 12.1.2]
tags: [dialogue, hlr]
needs: [map-v2-or-later]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6247 4804 5a5a1009
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001401
        6c1f a11d 0201 01 0201 2d 3015 8007 91447700099099 8101 00 8207 91447700090001
  - expect:
      - hlr -> gmsc: abort
        with: {dtid: 5a5a1009}
---
name: The HLR aborts a Begin with no context and no component
spec: [GSM 09.02 12.1.2]
tags: [dialogue, hlr]
needs: [map-v2-or-later]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6206 4804 5a5a100a
  - expect:
      - hlr -> gmsc: abort
        with: {dtid: 5a5a100a}
---
name: The HLR aborts a version 1 Begin whose operation is not in version 1
spec: [GSM 09.02 12.1.2]
tags: [dialogue, hlr]
needs: [map-v2-or-later]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6210 4804 5a5a100b
        6c08 a106 0201 01 0201 7e
  - expect:
      - hlr -> gmsc: abort
        with: {dtid: 5a5a100b}
---
name: The HLR repeats the version ${v} context in its first answer
spec: [GSM 09.02 12.1.3, TS 29.002 15.2.1]
tags: [dialogue, hlr]
needs: ["map-v${v}"]
matrix:
  v: [2, 3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6247 4804 5a5a10f${v}
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 0400000100140${v}
        6c1f a11d 0201 01 0201 2d 3015 8007 91447700099099 8101 00 8207 91447700090001
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
            with: {application-context-name: "0.4.0.0.1.0.20.${v}", result: accepted}
          - hlr -> gmsc: continue
            with: {application-context-name: "0.4.0.0.1.0.20.${v}", result: accepted}
---
name: The HLR answers a version 1 Begin with no dialogue portion
spec: [TS 29.002 15.2.2, GSM 09.02 12.1.3]
tags: [dialogue, hlr]
needs: [map-v1]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6227 4804 5a5a1002
        6c1f a11d 0201 01 0201 2d 3015 8007 91447700099099 8101 00 8207 91447700090001
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
        with: {dtid: 5a5a1002, dialoguePortion: {absent: true}}
---
name: The HLR takes a dialogue request without a protocol version
spec: [TS 29.002 17.1.1, ITU-T Q.773]
tags: [dialogue, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6243 4804 5a5a1003
        6b1a 2818 0607 00118605010101 a00d 600b a109 0607 04000001001403
        6c1f a11d 0201 01 0201 2d 3015 8007 91447700099099 8101 00 8207 91447700090001
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
            with: {dtid: 5a5a1003}
          - hlr -> gmsc: continue
            with: {dtid: 5a5a1003}
---
name: The HLR returns a transaction id of one octet and invoke id -128
spec: [TS 29.002 17.1.2, ITU-T Q.773]
tags: [dialogue, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6244 4801 a1
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001403
        6c1f a11d 0201 80 0201 2d 3015 8007 91447700099099 8101 00 8207 91447700090001
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
            with: {dtid: a1, invokeID: -128}
          - hlr -> gmsc: continue
            with: {dtid: a1}
---
name: The HLR returns a transaction id with leading zeros and invoke id 127
spec: [TS 29.002 17.1.2, ITU-T Q.773]
tags: [dialogue, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6246 4803 000001
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001403
        6c1f a11d 0201 7f 0201 2d 3015 8007 91447700099099 8101 00 8207 91447700090001
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
            with: {dtid: 000001, invokeID: 127}
          - hlr -> gmsc: continue
            with: {dtid: 000001}
---
name: The HLR aborts a Continue for a transaction that it does not have
spec: [ITU-T Q.773, ITU-T Q.774]
tags: [dialogue, hlr]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 650c 4804 5a5a1004 4904 7f7e7d7c
  - expect:
      - hlr -> gmsc: abort
        with: {dtid: 5a5a1004, p-abortCause: unrecognizedTransactionID}
---
name: The HLR discards an End for a transaction that it does not have
spec: [ITU-T Q.774]
tags: [dialogue, hlr]
map_version: any
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6406 4904 7f7e7d7b
  - expect_none:
      - hlr -> gmsc: abort
      - hlr -> gmsc: end
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
