name: A message that has expired is not delivered after the alert
spec: [TS 23.040 3.2.1]
tags: [mt, alert, retry, smsc]
own: true
lab:
  elements:
    smsc: {validity: 10m}
steps:
  - detach: b
  - sms: {from: Weather, to: b, text: Rain at noon}
  - advance: 9m
  - check: {queue: [{to: b}]}
  - advance: 2m
  - check: {queue: [], ended: [{to: b, state: expired}]}
  - attach: b
  - expect_none: mt-ForwardSM
  - check: {subscriber: b, inbox: []}
