name: A handset refuses a TPDU that it cannot read
spec: [TS 23.040 11.1, TS 24.011 8.2.5.4]
tags: [handset, vmsc]
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: 040c91}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error sm-DeliveryFailure
        with: {sm-EnumeratedDeliveryFailureCause: equipmentProtocolError}
