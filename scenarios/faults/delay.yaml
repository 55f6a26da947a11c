name: Delayed messages each arrive in their time, with their own text
spec: [TS 29.002 17.1.2]
tags: [faults]
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, delay: 20s}
  - sms: {from: Bank, to: b, text: First}
  - sms: {from: Bank, to: c, text: Other}
  - advance: 10s
  - expect_none:
      - vmsc -> gmsc: mt-ForwardSM result
  - advance: 11s
  - check: {subscriber: b, inbox: [{text: First}]}
  - check: {subscriber: c, inbox: [{text: Other}]}
