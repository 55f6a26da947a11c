name: 8-bit data
spec: [TS 23.040 9.2.3.22]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: c, data: c0ffee}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
