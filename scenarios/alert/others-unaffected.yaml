name: An alert for one subscriber leaves another's message waiting
spec: [TS 29.002 23.4, TS 23.040 3.2.6]
tags: [mt, alert, hlr, smsc]
own: true
steps:
  - detach: b
  - detach: c
  - sms: {from: a, to: b, text: For b}
  - sms: {from: a, to: c, text: For c}
  - check: {queue: [{to: b}, {to: c}]}
  - attach: c
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {msisdn: "${c.msisdn}"}
  - expect_none:
      - hlr -> iwmsc: alertServiceCentre
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: "${b.msisdn}"}
  - check: {subscriber: c, mnrf: false, inbox: [{text: For c}]}
  - check: {subscriber: b, mnrf: true, inbox: [], queue: [{text: For b}]}
