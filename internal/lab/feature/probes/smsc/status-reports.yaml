name: SMS-STATUS-REPORT to the sender
spec: [TS 23.040 3.2.9]
map_version: any
timeout: 4s # for two deliveries
steps:
  - sms: {from: a, to: b, text: Probe, status_report: true, mr: 200}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-mti: SMS-STATUS-REPORT}
