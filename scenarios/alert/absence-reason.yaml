name: The reason for an absence reaches the HLR
spec: [TS 23.040 3.3.2, TS 29.002 12.3]
tags: [mt, alert, hlr, vmsc, gmsc]
own: true
steps:
  - detach: b
  - sms: {from: Weather, to: b, text: Rain at noon}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM
        with: {absentSubscriberDiagnosticSM: 1} # IMSI detached
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {absentSubscriberDiagnosticSM: 1}
  - check: {subscriber: b, mnrr: 1}
  - attach: b
  - check: {subscriber: b, mnrr: none}
