name: Single-shot messages
spec: [TS 23.040 9.2.3.12.3]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: c, text: Probe, validity: enhanced 200s single-shot}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
