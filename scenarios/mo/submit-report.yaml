name: The service centre's report reaches the sender
spec: [TS 23.040 9.2.2.2a, TS 29.002 12.2]
tags: [mo, vmsc, iwmsc, smsc]
own: true
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
        with: {tp-mti: SMS-SUBMIT-REPORT}
      - vmsc -> a: RP-ACK
        with: {tp-mti: SMS-SUBMIT-REPORT}
