name: A node that refuses a version offers its highest
spec: [TS 29.002 5.2.1, TS 29.002 15.2.2]
tags: [versions, hlr]
own: true
lab:
  elements:
    hlr: {map_version: 2}
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 3, subscriber: b}
  - expect:
      - hlr -> gmsc: abort
        with: {application-context-name: 0.4.0.0.1.0.20.2}
  - expect_none:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {version: 2}
