name: MAP version 3
spec: [TS 29.002 5.2.1]
timeout: 2s
steps:
  - invoke: {from: vmsc, to: smsc, operation: mo-ForwardSM, version: 3, subscriber: a, with: {sm-RP-UI: {submit: {to: "${c.msisdn}", text: Probe}}}}
  - expect:
      - any_of:
          - iwmsc -> vmsc: mo-ForwardSM result
          - iwmsc -> vmsc: mo-ForwardSM error
