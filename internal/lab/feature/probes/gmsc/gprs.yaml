name: Delivery through an SGSN
spec: [TS 29.002 12.1]
needs: [fresh-routing]
map_version: any
timeout: 2s
steps:
  - sms: {from: a, to: b, text: Probe}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {gprsSupportIndicator: true}
