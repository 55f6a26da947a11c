name: One alert releases all waiting messages, in order
spec: [TS 23.040 3.2.8, TS 23.040 9.2.3.2]
tags: [mt, alert, hlr, smsc]
own: true
steps:
  - detach: b
  - sms: {from: a, to: b, text: First}
  - sms: {from: c, to: b, text: Second}
  - sms: {from: Weather, to: b, text: Third}
  - check: {subscriber: b, waiting_scs: [smsc], queue: [{text: First}, {text: Second}, {text: Third}]}
  - attach: b
  - expect:
      - hlr -> iwmsc: alertServiceCentre
      # TP-MMS is 0 while more messages are waiting.
      - vmsc -> b: RP-DATA
        with: {text: First, tp-mms: 0}
      - vmsc -> b: RP-DATA
        with: {text: Second, tp-mms: 0}
      - vmsc -> b: RP-DATA
        with: {text: Third, tp-mms: 1}
  - expect_none: alertServiceCentre
  - check:
      subscriber: b
      inbox: [{from: a, text: First}, {from: c, text: Second}, {from: Weather, text: Third}]
      queue: []
