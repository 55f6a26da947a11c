name: In version ${v} the HLR refuses routing to an MSISDN that it does not have
spec: [GSM 09.02 20.3.3, TS 29.002 12.1.3]
tags: [mt, versions, hlr]
needs: ["map-v${v}"]
matrix:
  v: [1, 2, 3]
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: "${v}", with: {sm-RP-PRI: false, msisdn: +447700900999}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
        with: {version: "${v}"}
---
name: The HLR refuses a delivery report for an MSISDN that it does not have
spec: [GSM 09.02 20.6.1]
tags: [alert, hlr]
needs: [waiting-data]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, with: {sm-DeliveryOutcome: absentSubscriber, msisdn: +447700900999}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus error unknownSubscriber
---
name: The HLR refuses readyForSM for an IMSI that it does not have
spec: [GSM 09.02 20.4.3]
tags: [alert, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, with: {imsi: 001019999999999, alertReason: ms-Present}}
  - expect:
      - hlr -> vmsc: readyForSM error unknownSubscriber
  - expect_none:
      - hlr -> iwmsc: alertServiceCentre
