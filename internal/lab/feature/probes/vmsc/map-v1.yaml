name: MAP version 1
spec: [TS 29.002 5.2.1]
timeout: 2s
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: 1, with: {sm-RP-DA: 001019999999999, sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - any_of:
          - vmsc -> gmsc: forwardSM error
          - vmsc -> gmsc: forwardSM result
