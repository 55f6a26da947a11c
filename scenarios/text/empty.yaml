name: An empty message is delivered
spec: [TS 23.040 9.2.3.16]
tags: [mo, mt, text, vmsc, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: ""}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-udl: 0}
  - check: {subscriber: b, inbox: [{from: a, text: ""}]}
