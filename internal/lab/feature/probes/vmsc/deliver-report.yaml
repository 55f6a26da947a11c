# The timeout leaves room for paging.
name: SMS-DELIVER-REPORT in the result of a delivery
spec: [TS 29.002 12.9.3]
needs: [map-v3]
timeout: 10s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: 3, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
        with: {sm-RP-UI: {present: true}}
