name: moreMessagesToSend keeps the dialogue open past the result
spec: [TS 29.002 23.3.3, TS 29.002 12.9.3]
tags: [dialogue, mt, vmsc]
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      subscriber: b
      with: {moreMessagesToSend: true, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
        with: {tcap.type: continue}
