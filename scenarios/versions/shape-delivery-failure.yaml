name: The cause of sm-DeliveryFailure has the shape of version ${v}
spec: [TS 29.002 17.7.7, GSM 09.02]
tags: [versions, errors]
matrix:
  - {v: 1, wire: forwardSM, seen: sm-DeliveryFailure, bare: true}
  - {v: 2, wire: forwardSM, seen: sm-DeliveryFailure, bare: false}
  - {v: 3, wire: mt-ForwardSM, seen: sm-DeliveryFailure, bare: false}
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, error: sm-DeliveryFailure, with: {sm-EnumeratedDeliveryFailureCause: memoryCapacityExceeded, diagnosticInfo: 00d300}}
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: "${v}", subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: ${wire} error ${seen}
        with: {version: "${v}", sm-EnumeratedDeliveryFailureCause: memoryCapacityExceeded, diagnosticInfo: {absent: "${bare}"}}
