name: A 16-bit reference leaves 152 characters in a part
spec: [TS 23.040 9.2.3.24.8]
tags: [mo, mt, long, vmsc, smsc]
map_version: any
steps:
  - sms:
      from: a
      to: b
      ref16: true
      text: &text The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the.
  # The header takes 8 septets, so 305 characters need a third part.
  - expect_unordered:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 1, total: 3}, tp-udl: 160}
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 2, total: 3}, tp-udl: 160}
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 3, total: 3}, tp-udl: 9}
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {subscriber: a, sent: [{parts: 3, state: accepted}]}
  - check: {subscriber: b, inbox: [{from: a, text: *text, alphabet: gsm7, parts: 3}]}
