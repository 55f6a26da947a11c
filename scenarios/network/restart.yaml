name: Messages flow again after ${element} restarts
spec: [RFC 4666 4.3.4.1]
tags: [network]
matrix:
  element: [hlr, gmsc, smsc]
steps:
  - sms: {from: a, to: b, text: Before}
  - restart: ${element}
  - sms: {from: a, to: b, text: After}
  - check: {subscriber: b, inbox: [{text: Before}, {text: After}]}
---
name: The retry timer makes good an alert that a restarted HLR has forgotten
spec: [TS 23.040 3.2.8]
tags: [network]
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - restart: hlr
  - attach: b
  - expect_none: [alertServiceCentre]
  - advance: 5m
  - check: {subscriber: b, inbox: [{text: Hello}]}
