name: The HLR answers a version ${v} routing request in that version
spec: [TS 29.002 15.2.2, TS 29.002 17.3.2.21]
tags: [versions, hlr]
needs: ["map-v${v}"]
matrix:
  v: [1, 2, 3]
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: "${v}", subscriber: b, with: {sm-RP-PRI: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {version: "${v}", imsi: "${b.imsi}", gprsNodeIndicator: false}
