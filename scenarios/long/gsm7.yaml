name: 161 characters of 7-bit text go in two parts
spec: [TS 23.040 9.2.3.24.1]
tags: [mo, mt, long, vmsc, smsc]
map_version: any
steps:
  - sms:
      from: a
      to: b
      text: &text The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps.
  # The header and its fill bit take 7 septets, which leaves 153.
  - expect_unordered:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 1, total: 2}, tp-udl: 160}
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 2, total: 2}, tp-udl: 15}
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {subscriber: a, sent: [{parts: 2, state: accepted}]}
  - check: {subscriber: b, inbox: [{from: a, text: *text, alphabet: gsm7, parts: 2}]}
