name: TP-VP in the enhanced format, in seconds
spec: [TS 23.040 9.2.3.3, TS 23.040 9.2.3.12.3]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: c, text: Probe, validity: enhanced 2s}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
