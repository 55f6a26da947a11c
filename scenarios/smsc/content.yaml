# A service centre may refuse a TP-PID or a TP-DCS that it does not support, but not change it.
name: TP-PID of ${what} is passed on or refused
spec: [TS 23.040 9.2.3.9, TS 23.040 3.2.3]
tags: [mt, smsc]
map_version: any
matrix:
  - {what: type 0, pid: 0x40}
  - {what: a return call, pid: 0x5F}
  - {what: a protocol between two SMEs, pid: 0x05}
steps:
  - sms: {from: a, to: b, text: Hello, pid: "${pid}"}
  - expect:
      - any_of:
          - gmsc -> vmsc: mt-ForwardSM
            with: {text: Hello, tp-pid: "${pid}"}
          - iwmsc -> vmsc: mo-ForwardSM error sm-DeliveryFailure
---
name: A download to the ${target} is passed on whole or refused
spec: [TS 23.040 9.2.3.9, TS 23.038 4]
tags: [mt, smsc]
map_version: any
matrix:
  - {target: SIM, pid: 0x7F, dcs: 0xF6}
  - {target: handset, pid: 0x7D, dcs: 0xF5}
steps:
  - sms: {from: a, to: b, data: 00ff7f801b0d, pid: "${pid}", dcs: "${dcs}"}
  - expect:
      - any_of:
          - gmsc -> vmsc: mt-ForwardSM
            with: {tp-pid: "${pid}", tp-dcs: "${dcs}", tp-ud: 00ff7f801b0d}
          - iwmsc -> vmsc: mo-ForwardSM error sm-DeliveryFailure
---
name: TP-DCS of ${what} is passed on or refused
spec: [TS 23.040 9.2.3.10, TS 23.038 4]
tags: [mt, text, smsc]
map_version: any
matrix:
  # Two coding groups can say the same.
  - {what: class 0, dcs: 0x10, same: 0xF0}
  - {what: class 2, dcs: 0xF2, same: 0x12}
  - {what: class 0 in UCS2, dcs: 0x18, same: 0x18}
  - {what: a voicemail indication, dcs: 0xD8, same: 0xD8}
steps:
  - sms: {from: a, to: b, text: Hello, dcs: "${dcs}"}
  - expect:
      - any_of:
          - gmsc -> vmsc: mt-ForwardSM
            with: {text: Hello, tp-dcs: {any_of: ["${dcs}", "${same}"]}}
          - iwmsc -> vmsc: mo-ForwardSM error sm-DeliveryFailure
---
name: Application ports stay in the header of 8-bit data
spec: [TS 23.040 9.2.3.24.4, TS 23.040 9.2.3.23]
tags: [mt, smsc]
needs: [8-bit-data]
map_version: any
steps:
  - sms: {from: a, to: b, data: c0ffee, ports: {dst: 2948, src: 9200}}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-udhi: true, ports: {dst: 2948, src: 9200}, tpdu.data: c0ffee}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: Seven-bit text stays aligned after a header with fill bits
spec: [TS 23.040 9.2.3.24, TS 23.040 9.2.3.24.2, TS 23.040 9.2.3.16]
tags: [mt, text, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: Two calls, mwi: {kind: voicemail, count: 2}}
  - expect:
      - vmsc -> iwmsc: mo-ForwardSM
        save: {header: udh, length: tp-udl}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {udh: "${header}", tp-udl: "${length}", text: Two calls}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: Each part keeps both its ports and its place in the long message
spec: [TS 23.040 9.2.3.24.4, TS 23.040 9.2.3.24.1]
tags: [mt, long, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, ports: {dst: 5000, src: 5001}, text: &text The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog.}
  - expect_unordered:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 1, total: 2}, ports: {dst: 5000, src: 5001}}
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 2, total: 2}, ports: {dst: 5000, src: 5001}}
  - check: {subscriber: b, inbox: [{text: *text, parts: 2}]}
---
name: A reply path that is asked for is given, and carries the reply
spec: [TS 23.040 3.2.10, TS 23.040 9.2.3.17, TS 23.040 D.4]
tags: [mo, mt, smsc]
needs: [reply-path]
map_version: any
steps:
  - sms: {from: a, to: b, text: Question, reply_path: true}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Question, tp-rp: true}
      - vmsc -> gmsc: mt-ForwardSM result
  - sms: {from: b, to: a, text: Answer}
  - check: {subscriber: a, inbox: [{from: b, text: Answer}]}
