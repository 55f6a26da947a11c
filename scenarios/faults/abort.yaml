name: An aborted delivery leaves the message at the service centre
spec: [TS 29.002 7.3.4, TS 29.002 23.3.1]
tags: [faults, gmsc]
own: true
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, abort: true}
  - sms: {from: Bank, to: b, text: Hello}
  - expect:
      - vmsc -> gmsc: abort
      - gmsc -> smsc: RP-ERROR
  - check: {subscriber: b, inbox: [], queue: [{attempts: 1}]}
