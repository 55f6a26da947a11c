name: A rejected submission fails at the handset
spec: [TS 29.002 23.2.1]
tags: [faults, vmsc]
map_version: any
steps:
  - fault: {element: iwmsc, operation: mo-ForwardSM, reject: mistypedParameter}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM reject
      - vmsc -> a: RP-ERROR
  - check: {subscriber: a, sent: [{state: failed}]}
