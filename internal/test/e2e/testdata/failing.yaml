name: A message is missing
tags: [mt, mine]
steps:
  - sms: {from: a, to: b, text: "<img src=x onerror=alert(1)>"}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
      - gmsc -> hlr: reportSM-DeliveryStatus
---
name: A field is wrong
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Goodbye}
---
name: A message is unwanted
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect_none:
      - gmsc -> vmsc: mt-ForwardSM
---
name: A check fails </script><b>bold</b>
steps:
  - sms: {from: a, to: b, text: Hello}
  - check: {subscriber: b, inbox: [{text: Goodbye}]}
