name: A second attempt on the other path, MSC or SGSN
spec: [TS 29.002 23.3.1]
needs: [gprs]
map_version: any
timeout: 2s
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
subscribers: {c: {sgsn: sgsn, detached: true}}
steps:
  - sms: {from: a, to: c, text: Probe}
  - expect_unordered:
      - gmsc -> vmsc: mt-ForwardSM
      - gmsc -> sgsn: mt-ForwardSM
  - attach: c
