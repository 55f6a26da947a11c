name: A handset submits a message to its service centre
spec: [TS 29.002 23.2, TS 29.002 12.2, TS 23.040 10.2]
tags: [mo, vmsc, iwmsc]
own: true
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - a -> vmsc: RP-DATA
        with: {rp-da: "${smsc.gt}", tp-da: "${b.msisdn}", text: Hello}
      - vmsc -> iwmsc: mo-ForwardSM
        with:
          sm-RP-DA.serviceCentreAddressDA: ${smsc.gt}
          sm-RP-OA.msisdn: ${a.msisdn}
          tp-mti: SMS-SUBMIT
          tp-da: ${b.msisdn}
          text: Hello
      - iwmsc -> smsc: RP-MO-DATA
      - smsc -> iwmsc: RP-ACK
      - iwmsc -> vmsc: mo-ForwardSM result
      - vmsc -> a: RP-ACK
  - check: {subscriber: a, sent: [{to: b, parts: 1, state: accepted}]}
