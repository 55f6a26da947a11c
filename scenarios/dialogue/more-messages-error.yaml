name: An error ends the dialogue in spite of moreMessagesToSend
spec: [TS 29.002 23.3.3, GSM 09.02 20.3.1]
tags: [dialogue, mt, vmsc]
map_version: any
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      with: {sm-RP-DA: 001019999999999, moreMessagesToSend: true, sm-RP-UI: {deliver: {from: Bank, text: Hello}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
        with: {tcap.type: end}
