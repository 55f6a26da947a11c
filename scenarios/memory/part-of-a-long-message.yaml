name: A long message that half fits is completed when there is room
spec: [TS 23.040 9.2.3.24.1, TS 23.040 10.3]
tags: [mt, alert, memory, long, vmsc, smsc]
own: true
steps:
  - memory: {subscriber: b, limit: 1}
  - sms:
      from: a
      to: b
      text: &text The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog.
  - check: {subscriber: b, mcef: true, stored: 1, inbox: [{from: a, complete: false}]}
  - memory: {subscriber: b, limit: 2}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat.seq: 2}
  - expect_none: mt-ForwardSM
  - check: {subscriber: b, mcef: false, inbox: [{from: a, text: *text, parts: 2}]}
