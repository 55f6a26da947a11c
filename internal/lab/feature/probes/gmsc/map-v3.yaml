name: MAP version 3
spec: [TS 29.002 5.2.1]
timeout: 2s
steps:
  - sms: {from: a, to: +447700900996, text: Probe}
  - expect:
      - any -> hlr: sendRoutingInfoForSM
        with: {version: 3}
