name: An IWMSC accepts an empty Begin and waits for the message
spec: [TS 29.002 23.2.4, TS 33.204]
tags: [dialogue, mo, iwmsc]
needs: [iwmsc.map-v3]
lab:
  elements:
    vmsc: {handshake: always}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> iwmsc: begin
      - iwmsc -> vmsc: continue
        with: {application-context-name: 0.4.0.0.1.0.21.3}
      - vmsc -> iwmsc: mo-ForwardSM
        with: {tcap.type: continue}
      - iwmsc -> vmsc: mo-ForwardSM result
  - check: {subscriber: b, inbox: [{text: Hello}]}
