name: TP-VP in the absolute format
spec: [TS 23.040 9.2.3.3]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: c, text: Probe, validity: "2049-01-01T00:00:00Z"}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
