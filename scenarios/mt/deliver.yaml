name: The service centre delivers a message to a handset
spec: [TS 29.002 23.3, TS 29.002 12.1, TS 29.002 12.9, TS 23.040 10.1]
tags: [mt, hlr, vmsc, gmsc, smsc]
own: true
steps:
  - sms: {from: +447700900555, to: b, text: Hello}
  - expect:
      - smsc -> gmsc: RP-MT-DATA
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: "${b.msisdn}", serviceCentreAddress: "${smsc.gt}"}
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}", networkNode-Number: "${vmsc.gt}"}
      - gmsc -> vmsc: mt-ForwardSM
        with:
          sm-RP-DA.imsi: ${b.imsi}
          sm-RP-OA.serviceCentreAddressOA: ${smsc.gt}
          tp-mti: SMS-DELIVER
          tp-oa: +447700900555
          text: Hello
      - vmsc -> b: RP-DATA
        with: {rp-oa: "${smsc.gt}", text: Hello}
      - b -> vmsc: RP-ACK
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> smsc: RP-ACK
  - expect_none: [informServiceCentre, reportSM-DeliveryStatus]
  - check: {subscriber: b, inbox: [{from: +447700900555, text: Hello}]}
  - check: {queue: [], ended: [{to: b, state: delivered, attempts: 1}]}
