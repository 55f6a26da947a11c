name: The HLR refuses a routing request that lacks its mandatory fields
spec: [TS 29.002 12.1, TS 29.002 15.1]
tags: [faults, malformed, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, raw: 3003 8101ff}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM reject
