name: A routing answer that comes twice leads to one delivery
spec: [TS 29.002 23.3.1]
tags: [faults, gmsc]
own: true
steps:
  - fault: {element: hlr, operation: sendRoutingInfoForSM, duplicate: true}
  - sms: {from: Bank, to: b, text: Hello}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
      - hlr -> gmsc: sendRoutingInfoForSM result
  - check: {subscriber: b, inbox: [{text: Hello}]}
