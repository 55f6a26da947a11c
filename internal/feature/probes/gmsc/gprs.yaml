name: Delivery through an SGSN
spec: [TS 29.002 12.1]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: +447700900995, text: Probe}
  - expect:
      - any -> hlr: sendRoutingInfoForSM
        with: {gprsSupportIndicator: true}
