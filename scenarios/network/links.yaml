name: A message waits at the service centre while the HLR cannot be reached
spec: [TS 23.040 3.3, RFC 4666 4.3.1]
tags: [network]
steps:
  - link: {from: gmsc, to: hlr, up: false}
  - sms: {from: a, to: b, text: Hello}
  - expect_none: [sendRoutingInfoForSM]
  - check: {subscriber: b, inbox: [], queue: [{attempts: 1}]}
  - link: {from: gmsc, to: hlr, up: true}
  - advance: 5m
  - check: {subscriber: b, inbox: [{text: Hello}], queue: []}
---
name: A submission fails at once when the IWMSC cannot be reached
spec: [TS 23.040 11.3]
tags: [network]
steps:
  - link: {from: vmsc, to: iwmsc, up: false}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> a: RP-ERROR 38
