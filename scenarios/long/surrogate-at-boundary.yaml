name: A surrogate pair stays in one part
spec: [TS 23.040 9.2.3.24.1]
tags: [mo, mt, long, vmsc, smsc]
needs: [ucs2]
map_version: any
steps:
  - sms:
      from: a
      to: b
      text: &text Съешь же ещё этих мягких французских булок да выпей чаю. Съешь же.😀 ура
  # The emoji would be units 67 and 68, so the first part is one short.
  - expect_unordered:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 1, total: 2}, tp-udl: 138}
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 2, total: 2}, tp-udl: 18}
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {subscriber: a, sent: [{parts: 2, state: accepted}]}
  - check: {subscriber: b, inbox: [{from: a, text: *text, alphabet: ucs2, parts: 2}]}
