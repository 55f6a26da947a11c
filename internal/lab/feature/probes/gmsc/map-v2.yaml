name: MAP version 2
spec: [TS 29.002 5.2.1]
timeout: 2s
lab: {elements: {hlr: {map_version: 2}}}
steps:
  - sms: {from: a, to: +447700900998, text: Probe}
  - expect:
      - any -> hlr: sendRoutingInfoForSM
        with: {version: 2}
