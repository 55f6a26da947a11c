name: A message that would not fit the Begin follows an empty one
spec: [TS 29.002 23.3]
tags: [dialogue, mt, gmsc, vmsc]
needs: [vmsc.map-v3]
timeout: 15s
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
      - gmsc -> vmsc: begin
      - vmsc -> gmsc: continue
      - gmsc -> vmsc: mt-ForwardSM
        with: {tcap.type: continue}
      - vmsc -> gmsc: mt-ForwardSM result
