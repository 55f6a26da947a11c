name: Text in UCS2
spec: [TS 23.040 9.2.3.22]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: c, text: Probe, alphabet: ucs2}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
