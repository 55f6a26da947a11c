name: Registration of subscriber c at an SGSN
spec: [TS 23.040 3.2.8]
needs: [mobility, map-v3]
timeout: 2s
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
steps:
  - move: {subscriber: c, to: sgsn}
  - expect:
      - hlr -> sgsn: updateGprsLocation result
