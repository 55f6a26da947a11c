name: After the handshake the service centre must be of the network that called
spec: [TS 29.002 23.3.3, TS 33.204]
tags: [dialogue, mt, vmsc]
own: true
lab:
  elements:
    gmsc: {handshake: always}
    vmsc: {demand_handshake: true}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      subscriber: b
      with: {sm-RP-OA: +99912345678, sm-RP-UI: {deliver: {from: Bank, text: Forged}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unexpectedDataValue
  - sms: {from: Bank, to: b, text: Genuine}
  - check: {subscriber: b, inbox: [{text: Genuine}]}
