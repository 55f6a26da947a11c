name: A short message in the Begin, with no handshake
spec: [TS 29.002 23.3.3]
map_version: any
timeout: 2s
lab: {elements: {gmsc: {handshake: never}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, with: {sm-RP-DA: 001019999999999, sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - any_of:
          - vmsc -> gmsc: mt-ForwardSM error
          - vmsc -> gmsc: mt-ForwardSM result
