name: Only a GMSC that supports GPRS is given both the MSC and the SGSN
spec: [TS 29.002 12.1.3, TS 29.002 12.1.4]
tags: [mt, gprs, hlr]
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
