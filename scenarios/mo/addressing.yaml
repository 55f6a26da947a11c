name: A submission is routed on the service centre's address
spec: [TS 29.002 6.1.3, TS 29.002 17.3.2.22]
tags: [mo, sccp, vmsc, iwmsc]
own: true
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> iwmsc: mo-ForwardSM
        with:
          called-party: {digits: "${smsc.gt}", ssn: 8}
          calling-party: {digits: "${vmsc.gt}", ssn: 8}
          application-context-name: 0.4.0.0.1.0.21.3
      - iwmsc -> vmsc: mo-ForwardSM result
        with:
          called-party: {digits: "${vmsc.gt}", ssn: 8}
          calling-party: {digits: "${iwmsc.gt}", ssn: 8}
          application-context-name: 0.4.0.0.1.0.21.3
