name: An escape and its character stay in one part
spec: [TS 23.040 9.2.3.24.1]
tags: [mo, mt, long, vmsc, smsc]
map_version: any
steps:
  - sms:
      from: a
      to: b
      text: &text The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown f€ and more
  # The euro sign would be septets 153 and 154, so the first part is one short.
  - expect_unordered:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 1, total: 2}, tp-udl: 159}
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 2, total: 2}, tp-udl: 18}
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {subscriber: a, sent: [{parts: 2, state: accepted}]}
  - check: {subscriber: b, inbox: [{from: a, text: *text, alphabet: gsm7, parts: 2}]}
