name: A message that has expired is not delivered after the alert
spec: [TS 23.040 3.2.1]
tags: [mt, alert, retry, smsc]
steps:
  - detach: b
  - sms: {from: Weather, to: b, text: Rain at noon}
  - advance: 71h
  - check: {queue: [{to: b}]}
  - advance: 2h
  - check: {queue: [], ended: [{to: b, state: expired}]}
  - attach: b
  - expect_none: mt-ForwardSM
  - check: {subscriber: b, inbox: []}
