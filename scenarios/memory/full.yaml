name: A full handset gets the message after its owner deletes one
spec: [TS 29.002 23.4, TS 23.040 10.3, TS 24.011 7.3.2]
tags: [mt, alert, memory, hlr, vmsc, gmsc, iwmsc, smsc]
own: true
steps:
  - memory: {subscriber: b, limit: 1}
  - sms: {from: a, to: b, text: First}
  - check: {subscriber: b, inbox: [{text: First}], mcef: false}
  - sms: {from: a, to: b, text: Second}
  - expect:
      - b -> vmsc: RP-ERROR memory-capacity-exceeded
      - vmsc -> gmsc: mt-ForwardSM error sm-DeliveryFailure
        with: {sm-EnumeratedDeliveryFailureCause: memoryCapacityExceeded, tp-fcs: 0xD3}
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {sm-DeliveryOutcome: memoryCapacityExceeded}
  - check: {subscriber: b, mcef: true, mnrf: false, memory_full: true, waiting_scs: [smsc], inbox: [{text: First}]}
  - delete: {subscriber: b, message: 1}
  - expect:
      - b -> vmsc: RP-SMMA
      - vmsc -> hlr: readyForSM
        with: {imsi: "${b.imsi}", alertReason: memoryAvailable}
      - hlr -> iwmsc: alertServiceCentre
      - gmsc -> vmsc: mt-ForwardSM
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {subscriber: b, mcef: false, memory_full: false, waiting_scs: [], inbox: [{text: Second}], queue: []}
