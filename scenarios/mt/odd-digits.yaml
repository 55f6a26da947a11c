name: A subscriber with an odd-length number and an even-length IMSI is reached
spec: [TS 29.002 17.7.8, Q.713 3.4.2.3]
tags: [mo, mt, sccp, hlr, vmsc, gmsc]
own: true
subscribers:
  d: {msisdn: +99912345678, imsi: 00101000000104}
steps:
  - sms: {from: a, to: d, text: Hello}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: +99912345678, called-party.digits: 99912345678}
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: 00101000000104}
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {subscriber: d, inbox: [{from: a, text: Hello}]}
