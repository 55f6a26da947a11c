# The requests are about +447700900999, which the HLR must not have.
# The answer unknownSubscriber shows that the request was read.
name: The HLR ignores a private extension container
spec: [TS 29.002 17.1.4]
tags: [dialogue, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      operation: sendRoutingInfoForSM
      version: 3
      raw: 3024 8007 91447700099099 8101 00 8207 91447700090001 a60d a00b 3009 0603 883701 0402 0102
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
---
name: The HLR reads an argument of indefinite length
spec: [TS 29.002 17.1.1]
tags: [dialogue, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      operation: sendRoutingInfoForSM
      version: 3
      raw: 3080 8007 91447700099099 8101 00 8207 91447700090001 0000
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
---
name: The HLR reads a Begin whose constructed elements all have indefinite lengths
spec: [TS 29.002 17.1.1, ITU-T Q.773]
tags: [dialogue, hlr]
needs: [map-v3]
steps:
  - invoke:
      from: gmsc
      to: hlr
      raw: 6280 4804 5a5a1005
        6b80 2880 0607 00118605010101 a080 6080 80020780 a180 0607 04000001001403 0000 0000 0000 0000 0000
        6c80 a180 0201 01 0201 2d 3080 8007 91447700099099 8101 00 8207 91447700090001 0000 0000 0000 0000
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
            with: {dtid: 5a5a1005}
          - hlr -> gmsc: continue
            with: {dtid: 5a5a1005}
