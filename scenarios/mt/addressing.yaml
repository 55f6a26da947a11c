name: The HLR is found by the recipient's number, and the MSC by the HLR's answer
spec: [TS 29.002 6.1.3, TS 29.002 17.3.2.21, TS 29.002 17.3.2.26]
tags: [mt, sccp, hlr, vmsc, gmsc]
own: true
steps:
  - sms: {from: +447700900555, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with:
          called-party: {digits: "${b.msisdn}", ssn: 6}
          calling-party: {digits: "${gmsc.gt}", ssn: 8}
          application-context-name: 0.4.0.0.1.0.20.3
      - hlr -> gmsc: sendRoutingInfoForSM result
        with:
          calling-party: {digits: "${hlr.gt}", ssn: 6}
      - gmsc -> vmsc: mt-ForwardSM
        with:
          called-party: {digits: "${vmsc.gt}", ssn: 8}
          application-context-name: 0.4.0.0.1.0.25.3
