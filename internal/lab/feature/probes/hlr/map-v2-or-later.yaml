name: MAP version 2 or 3
spec: [TS 29.002 5.2.1]
map_version: any
timeout: 2s
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM result
            with: {version: {any_of: [2, 3]}}
          - hlr -> gmsc: sendRoutingInfoForSM error
            with: {version: {any_of: [2, 3]}}
