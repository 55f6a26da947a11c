name: A full 160-character message comes from an alphanumeric sender
spec: [TS 23.040 9.1.2.5, TS 23.040 9.2.3.16]
tags: [mt, text, vmsc, gmsc, smsc]
own: true
steps:
  - sms:
      from: ExampleBank
      to: b
      text: &text The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-oa: ExampleBank, tp-udhi: false, tp-udl: 160, text: *text}
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {subscriber: b, inbox: [{from: ExampleBank, text: *text, parts: 1}]}
