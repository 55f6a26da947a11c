name: The GMSC asks a version ${v} HLR again, without the newer fields
spec: [TS 29.002 5.2.1, TS 29.002 15.2.1]
tags: [versions, mt, gmsc]
own: true
matrix:
  v: [1, 2]
lab:
  elements:
    hlr: {map_version: "${v}"}
steps:
  - sms: {from: Bank, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {version: 3}
      - hlr -> gmsc: abort
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {version: "${v}", gprsSupportIndicator: false, sm-RP-SMEA: {absent: true}}
      - hlr -> gmsc: sendRoutingInfoForSM result
      - vmsc -> gmsc: mt-ForwardSM result
