name: A fault for an MSISDN finds its subscriber by IMSI, and spares the others
spec: [TS 29.002 12.9]
tags: [faults]
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: "${b.msisdn}", error: illegalEquipment}
  - sms: {from: Bank, to: b, text: Lost}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error illegalEquipment
  - sms: {from: Bank, to: c, text: Kept}
  - check: {subscriber: b, inbox: []}
  - check: {subscriber: c, inbox: [{text: Kept}]}
