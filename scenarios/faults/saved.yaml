name: The node that the HLR names takes a message for the IMSI that it gives
spec: [TS 29.002 12.1, TS 29.002 12.9]
tags: [faults, hlr]
map_version: any
steps:
  - invoke: {from: gmsc, to: b, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: {matches: "^[0-9]{6,15}$"}, gprsNodeIndicator: {absent: true}}
        save: {imsi: imsi, node: networkNode-Number}
  - invoke:
      from: gmsc
      to: ${node}
      operation: mt-ForwardSM
      with: {sm-RP-DA: "${imsi}", sm-RP-UI: {deliver: {from: Bank, text: Hello}}}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {imsi: "${imsi}", text: Hello}
      - vmsc -> gmsc: mt-ForwardSM result
