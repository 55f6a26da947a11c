name: Without the handshake a long Begin travels in segments
spec: [TS 29.002 23.3, TS 29.002 6.1.1]
tags: [dialogue, mt, vmsc]
needs: [segmentation]
timeout: 15s
lab:
  elements:
    gmsc: {handshake: never}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      subscriber: b
      with:
        sm-RP-UI: {deliver: {from: +447700900555, tp-pid: 0x40, text: "0123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789"}}
        smsGmscAddress: "${gmsc.gt}"
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tcap.type: begin}
      - vmsc -> gmsc: mt-ForwardSM result
