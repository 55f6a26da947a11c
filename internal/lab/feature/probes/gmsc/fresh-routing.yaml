name: A routing query for each message that comes alone, with no cached route
spec: [TS 23.040 8.1.1, TS 29.002 23.3.1]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: b, text: Probe}
  - wait: 2s
  - sms: {from: a, to: b, text: Again}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Probe}
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: "${b.msisdn}"}
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Again}
