name: The resource of systemFailure has the shape of version ${v}
spec: [TS 29.002 17.7.7, GSM 09.02]
tags: [versions, errors]
matrix:
  - {v: 1, wire: sendRoutingInfoForSM, seen: systemFailure, bare: true}
  - {v: 2, wire: sendRoutingInfoForSM, seen: systemFailure, bare: true}
  - {v: 3, wire: sendRoutingInfoForSM, seen: systemFailure, bare: false}
steps:
  - fault: {element: hlr, operation: sendRoutingInfoForSM, error: systemFailure, with: {networkResource: hlr, additionalNetworkResource: auc}}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: "${v}", subscriber: b}
  - expect:
      - hlr -> gmsc: ${wire} error ${seen}
        with: {version: "${v}", networkResource: hlr, additionalNetworkResource: {absent: "${bare}"}}
