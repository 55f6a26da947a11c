name: The handshake is repeated in the lower version
spec: [TS 29.002 23.3.1, TS 29.002 5.2.1]
tags: [dialogue, mt, gmsc]
own: true
lab:
  elements:
    gmsc: {handshake: always}
    vmsc: {map_version: 2, demand_handshake: true}
steps:
  - sms: {from: Bank, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: begin
        with: {version: 3}
      - vmsc -> gmsc: abort
      - gmsc -> vmsc: begin
        with: {version: 2}
      - vmsc -> gmsc: continue
      - gmsc -> vmsc: forwardSM
      - vmsc -> gmsc: forwardSM result
