name: The routing answer has the LMSI of the last location update
spec: [TS 29.002 12.1.3, TS 29.002 23.3.2]
tags: [mobility, mt, hlr]
needs: [mobility, map-v3]
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b, with: {lmsi: 0a0b0c0d}}
  - expect:
      - hlr -> vmsc: updateLocation result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {lmsi: 0a0b0c0d}
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: updateLocation result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {lmsi: {absent: true}}
