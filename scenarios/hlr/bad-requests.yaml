# The requests are about +447700900999, which the HLR must not have.
# The answer unknownSubscriber shows that the request was read.
# The first two are lawful, but tshark calls a field that it does not know malformed.
name: The HLR ignores an unknown field after the extension marker
spec: [TS 29.002 17.1.4]
tags: [dialogue, malformed, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      operation: sendRoutingInfoForSM
      version: 3
      raw: 3019 8007 91447700099099 8101 00 8207 91447700090001 9f3c01 01
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
---
name: The HLR ignores a private field in version 2
spec: [TS 29.002 17.1.4]
tags: [dialogue, malformed, hlr]
needs: [map-v2]
steps:
  - invoke:
      from: gmsc
      to: hlr
      operation: sendRoutingInfoForSM
      version: 2
      raw: 3018 8007 91447700099099 8101 00 8207 91447700090001 c101 01
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
---
name: The HLR refuses a version ${v} request that lacks a mandatory field
spec: [TS 29.002 17.1.2, GSM 09.02 12.6.6]
tags: [dialogue, malformed, hlr]
needs: ["map-v${v}"]
matrix:
  v: [2, 3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      operation: sendRoutingInfoForSM
      version: "${v}"
      raw: 300c 8007 91447700099099 8101 00
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM reject
          - hlr -> gmsc: sendRoutingInfoForSM error dataMissing or unexpectedDataValue
          - hlr -> gmsc: abort
---
name: The HLR refuses an argument of the wrong type
spec: [GSM 09.02 12.6.2]
tags: [dialogue, malformed, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      operation: sendRoutingInfoForSM
      version: 3
      raw: 0402 0102
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM reject
          - hlr -> gmsc: sendRoutingInfoForSM error dataMissing or unexpectedDataValue
          - hlr -> gmsc: abort
---
name: The HLR refuses an empty MSISDN
spec: [GSM 09.02 12.6.6, TS 29.002 17.7.8]
tags: [dialogue, malformed, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      operation: sendRoutingInfoForSM
      version: 3
      raw: 300e 8000 8101 00 8207 91447700090001
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM reject
          - hlr -> gmsc: sendRoutingInfoForSM error
          - hlr -> gmsc: abort
---
name: The HLR refuses a request with no argument
spec: [TS 29.002 17.1.2]
tags: [dialogue, malformed, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6230 4804 5a5a100c
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001403
        6c08 a106 0201 01 0201 2d
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM reject
          - hlr -> gmsc: sendRoutingInfoForSM error dataMissing or unexpectedDataValue
          - hlr -> gmsc: abort
---
name: The HLR rejects a mistyped argument as such
spec: [TS 29.002 17.1.2]
tags: [dialogue, malformed, hlr]
own: true
steps:
  - invoke:
      from: gmsc
      to: hlr
      operation: sendRoutingInfoForSM
      version: 3
      raw: 300c 8007 91447700099099 8101 00
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM reject mistypedParameter
---
name: The HLR rejects an unknown operation that follows a known one
spec: [TS 29.002 15.1]
tags: [dialogue, malformed, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 624f 4804 5a5a100d
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001403
        6c27 a11d 0201 01 0201 2d 3015 8007 91447700099099 8101 00 8207 91447700090001 a106 0201 02 0201 7e
  - expect:
      - hlr -> gmsc: reject unrecognizedOperation
        with: {invokeID: 2}
---
name: The HLR rejects an operation with a global code
spec: [TS 29.002 17.1.2.1, TS 29.002 15.1]
tags: [dialogue, malformed, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6251 4804 5a5a100e
        6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001403
        6c29 a11d 0201 01 0201 2d 3015 8007 91447700099099 8101 00 8207 91447700090001 a108 0201 02 0603 883701
  - expect:
      - hlr -> gmsc: reject unrecognizedOperation
        with: {invokeID: 2}
---
name: The HLR aborts a Begin whose user information is no MAP-OPEN
spec: [GSM 09.02 12.1.2]
tags: [dialogue, malformed, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 625a 4804 5a5a100f
        6b31 282f 0607 00118605010101 a024 6022 80020780 a109 0607 04000001001403 be11 280f 0607 04000001010101 a004 a902 0500
        6c1f a11d 0201 01 0201 2d 3015 8007 91447700099099 8101 00 8207 91447700090001
  - expect:
      - hlr -> gmsc: abort
        with: {dtid: 5a5a100f}
---
name: The HLR goes on after a message that is not TCAP
spec: [ITU-T Q.774]
tags: [dialogue, malformed, hlr]
map_version: any
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: ff0102
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
