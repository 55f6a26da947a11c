# It tries with the handshake and without it, and either answer is enough.
name: MAP version 2 or 3
spec: [TS 29.002 5.2.1]
map_version: any
timeout: 2s
lab: {elements: {gmsc: {handshake: always}, iwmsc: {handshake: never}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, with: {sm-RP-DA: 001019999999999, sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - invoke: {from: iwmsc, to: vmsc, operation: mt-ForwardSM, with: {sm-RP-DA: 001019999999999, sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - any_of:
          - vmsc -> gmsc: continue
          - vmsc -> iwmsc: mt-ForwardSM error
            with: {version: {any_of: [2, 3]}}
