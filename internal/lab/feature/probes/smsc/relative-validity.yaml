name: TP-VP in the relative format
spec: [TS 23.040 9.2.3.3]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: c, text: Probe, validity: 5m}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
