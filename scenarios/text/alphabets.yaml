name: Text with ${what} travels as ${alphabet}
spec: [TS 23.038 6.2.1, TS 23.038 6.2.3, TS 23.040 9.2.3.16]
tags: [mo, mt, text, vmsc, smsc]
map_version: any
matrix:
  - {what: the accents of the default alphabet, text: "@£¥ èéùìò ÄÖÑÜ ΔΦΓ", alphabet: gsm7, dcs: 0, udl: 18}
  # Each of these takes two septets.
  - {what: the extension table, text: '€[]{}\^~|', alphabet: gsm7, dcs: 0, udl: 18}
steps:
  - sms: {from: a, to: b, text: "${text}"}
  - expect:
      - vmsc -> iwmsc: mo-ForwardSM
        with: &coded {tp-dcs: "${dcs}", tp-udl: "${udl}", text: "${text}"}
      - gmsc -> vmsc: mt-ForwardSM
        with: *coded
  - check: {subscriber: b, inbox: [{text: "${text}", alphabet: "${alphabet}"}]}
---
name: Text with ${what} travels as ${alphabet}
spec: [TS 23.038 6.2.1, TS 23.038 6.2.3, TS 23.040 9.2.3.16]
tags: [mo, mt, text, vmsc, smsc]
needs: [ucs2]
map_version: any
matrix:
  - {what: Chinese characters, text: 你好世界, alphabet: ucs2, dcs: 8, udl: 8}
  - {what: a surrogate pair, text: Hi 😀, alphabet: ucs2, dcs: 8, udl: 10}
steps:
  - sms: {from: a, to: b, text: "${text}"}
  - expect:
      - vmsc -> iwmsc: mo-ForwardSM
        with: &coded {tp-dcs: "${dcs}", tp-udl: "${udl}", text: "${text}"}
      - gmsc -> vmsc: mt-ForwardSM
        with: *coded
  - check: {subscriber: b, inbox: [{text: "${text}", alphabet: "${alphabet}"}]}
