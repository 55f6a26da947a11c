name: MAP version 1
spec: [TS 29.002 5.2.1]
timeout: 2s
steps:
  - invoke: {from: vmsc, to: smsc, operation: forwardSM, version: 1, subscriber: a, with: {sm-RP-UI: {submit: {to: "${c.msisdn}", text: Probe}}}}
  - expect:
      - any_of:
          - iwmsc -> vmsc: forwardSM result
          - iwmsc -> vmsc: forwardSM error
