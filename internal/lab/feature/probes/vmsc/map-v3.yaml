# It tries with the handshake and without it, and either answer is enough.
name: MAP version 3
spec: [TS 29.002 5.2.1]
timeout: 2s
lab: {elements: {gmsc: {handshake: always}, iwmsc: {handshake: never}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: 3, with: {sm-RP-DA: 001019999999999, sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - invoke: {from: iwmsc, to: vmsc, operation: mt-ForwardSM, version: 3, with: {sm-RP-DA: 001019999999999, sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - any_of:
          - vmsc -> gmsc: continue
          - vmsc -> iwmsc: mt-ForwardSM error
