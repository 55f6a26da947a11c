name: The end of a subscription cancels its location
spec: [TS 29.002 8.1.3, TS 29.002 19.1.2.2]
tags: [mobility, hlr]
needs: [mobility-v3]
steps:
  - provision: {subscriber: b, remove: true}
  - expect:
      - hlr -> vmsc: cancelLocation
        with: {imsi: "${b.imsi}", cancellationType: subscriptionWithdraw}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
