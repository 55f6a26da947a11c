name: Reply path
spec: [TS 23.040 3.2.10, TS 23.040 D.4]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: b, text: Probe, reply_path: true}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-rp: true}
