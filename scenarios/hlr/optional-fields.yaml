name: The HLR routes a request that names the type of the message and its sender
spec: [TS 29.002 12.1.3, TS 29.002 17.1.4]
tags: [mt, hlr]
needs: [map-v3]
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 3, subscriber: b, with: {sm-RP-PRI: false, sm-RP-MTI: 0, sm-RP-SMEA: 0c91447700095055}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}"}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 3, subscriber: b, with: {sm-RP-PRI: false, sm-RP-MTI: 1, sm-RP-SMEA: 0c91447700095055}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}"}
---
name: The HLR gives the IMSI to a node that asks for nothing else
spec: [TS 29.002 12.1.3]
tags: [mt, hlr]
needs: [map-v3]
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 3, subscriber: b, with: {sm-RP-PRI: false, sm-deliveryNotIntended: 0}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}"}
---
name: The HLR routes a request that has the indicators of later releases
spec: [TS 29.002 17.1.4, TS 29.002 17.7.6]
tags: [mt, hlr]
needs: [map-v3]
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 3, subscriber: b, with: {sm-RP-PRI: false, ip-sm-gwGuidanceIndicator: true, singleAttemptDelivery: true, smsf-supportIndicator: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}"}
