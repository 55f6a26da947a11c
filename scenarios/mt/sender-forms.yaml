name: The sender ${sender} is shown as it was sent
spec: [TS 23.040 9.1.2.5]
tags: [mt, vmsc, smsc]
own: true
matrix:
  # One letter; seven, which leave room for an eighth; a short code; an odd count of digits.
  sender: [X, Weather, 61016, +99912345678]
steps:
  - sms: {from: "${sender}", to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-oa: "${sender}"}
  - check: {subscriber: b, inbox: [{from: "${sender}", text: Hello}]}
