name: MAP version 2
spec: [TS 29.002 5.2.1]
timeout: 2s
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 2, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM result
          - hlr -> gmsc: sendRoutingInfoForSM error
          - hlr -> gmsc: sendRoutingInfoForSM result malformed
          - hlr -> gmsc: sendRoutingInfoForSM error malformed
