name: 150 characters of UCS2 go in three parts
spec: [TS 23.040 9.2.3.24.1]
tags: [mo, mt, long, vmsc, smsc]
needs: [ucs2]
map_version: any
steps:
  - sms:
      from: a
      to: b
      text: &text Съешь же ещё этих мягких французских булок да выпей чаю. Съешь же ещё этих мягких французских булок да выпей чаю. Съешь же ещё этих мягких французских
  # The header takes 6 octets, which leaves 67 characters.
  - expect_unordered:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 1, total: 3}, tp-udl: 140}
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 2, total: 3}, tp-udl: 140}
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 3, total: 3}, tp-udl: 38}
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {subscriber: a, sent: [{parts: 3, state: accepted}]}
  - check: {subscriber: b, inbox: [{from: a, text: *text, alphabet: ucs2, parts: 3}]}
