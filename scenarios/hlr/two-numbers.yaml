name: The HLR names the MSC first, and names it alone to a GMSC without GPRS support
spec: [TS 29.002 12.1.3, TS 29.002 12.1.4]
tags: [mt, gprs, hlr]
own: true
lab:
  elements:
    sgsn: {role: sgsn, gt: 447700900006, point_code: 6}
subscribers:
  b: {sgsn: sgsn}
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false, gprsSupportIndicator: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {networkNode-Number: "${vmsc.gt}", sgsn-Number: "${sgsn.gt}"}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {networkNode-Number: "${vmsc.gt}", sgsn-Number: {absent: true}}
---
name: Only a GMSC that supports GPRS is given both the MSC and the SGSN
spec: [TS 29.002 12.1.3, TS 29.002 12.1.4, TS 29.002 23.3.2]
tags: [mt, gprs, hlr]
needs: [gprs]
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
steps:
  - invoke: {from: sgsn, to: hlr, operation: updateGprsLocation, subscriber: c}
  - expect:
      - hlr -> sgsn: updateGprsLocation result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: c, with: {sm-RP-PRI: false, gprsSupportIndicator: true}}
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM result
            with: {networkNode-Number: "${vmsc.gt}", sgsn-Number: "${sgsn.gt}"}
          - hlr -> gmsc: sendRoutingInfoForSM result
            with: {networkNode-Number: "${sgsn.gt}", msc-Number: "${vmsc.gt}"}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: c, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {networkNode-Number: {any_of: ["${vmsc.gt}", "${sgsn.gt}"]}, sgsn-Number: {absent: true}, msc-Number: {absent: true}}
