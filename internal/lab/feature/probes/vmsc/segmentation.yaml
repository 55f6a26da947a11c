name: A Begin in several XUDT segments
spec: [TS 29.002 6.1, TS 29.002 23.3]
needs: [direct-forward, map-v3]
timeout: 2s
lab: {elements: {gmsc: {handshake: never}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      version: 3
      with:
        sm-RP-DA: 001019999999999
        sm-RP-UI: {deliver: {from: +447700900555, tp-pid: 0x40, text: "0123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789"}}
        smsGmscAddress: "${gmsc.gt}"
  - expect:
      - any_of:
          - vmsc -> gmsc: mt-ForwardSM error
          - vmsc -> gmsc: mt-ForwardSM result
