name: SMS-SUBMIT-REPORT in the acknowledgement of a submission
spec: [TS 23.040 9.2.2.2a, TS 29.002 12.2]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: c, text: Probe}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
        with: {sm-RP-UI: {present: true}}
