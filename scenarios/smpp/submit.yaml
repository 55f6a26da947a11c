name: A submit_sm with data_coding ${coding} reaches the handset
spec: [SMPP 3.4 4.4, SMPP 3.4 5.2.19]
tags: [smpp, smsc, gmsc]
own: true
matrix:
  - {coding: 0, text: "Grüße @ 5€"}
  - {coding: 3, text: Grüße}
  - {coding: 8, text: Привет}
steps:
  - submit_sm: {from: Bank, to: b, text: "${text}", with: {data_coding: "${coding}"}}
  - expect:
      - sme -> smsc: submit_sm
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: "${b.msisdn}"}
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-oa: Bank, text: "${text}"}
  - check: {subscriber: b, inbox: [{from: Bank, text: "${text}"}]}
---
name: A data_sm carries octets to a port
spec: [SMPP 3.4 4.7, SMPP 3.4 5.3.2.21]
tags: [smpp, smsc, gmsc]
own: true
steps:
  - data_sm: {to: b, data: c0ffee, with: {source_port: 9200, destination_port: 2948}}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tpdu.data: c0ffee, ports: {present: true}}
---
name: The service centre splits a long message_payload
spec: [SMPP 3.4 5.3.2.32, TS 23.040 9.2.3.24.1]
tags: [smpp, long, smsc, gmsc]
own: true
steps:
  - submit_sm:
      to: b
      text: &long >-
        The quick brown fox jumps over the lazy dog, and then it does so again, because the dog was asleep.
        The quick brown fox jumps over the lazy dog, and then it does so again, because the dog was asleep.
        The quick brown fox jumps over the lazy dog for the last time.
  - check: {subscriber: b, inbox: [{text: *long, parts: 2}]}
---
name: Parts that an application marks with a header are joined in the handset
spec: [SMPP 3.4 5.2.12, TS 23.040 9.2.3.24.1]
tags: [smpp, long, smsc, gmsc]
steps:
  - submit_sm: {to: b, udh: 00032a0201, text: "Hello, "}
  - submit_sm: {to: b, udh: 00032a0202, text: world}
  - check: {subscriber: b, inbox: [{text: "Hello, world", parts: 2}]}
---
name: Parts that an application marks with SAR parameters are joined in the handset
spec: [SMPP 3.4 5.3.2.22]
tags: [smpp, long, smsc, gmsc]
own: true
steps:
  - submit_sm: {to: b, text: "Hello, ", with: {sar_msg_ref_num: 7, sar_total_segments: 2, sar_segment_seqnum: 1}}
  - submit_sm: {to: b, text: world, with: {sar_msg_ref_num: 7, sar_total_segments: 2, sar_segment_seqnum: 2}}
  - check: {subscriber: b, inbox: [{text: "Hello, world", parts: 2}]}
---
name: A scheduled message waits for its time
spec: [SMPP 3.4 5.2.15, SMPP 3.4 7.1.1]
tags: [smpp, smsc]
own: true
steps:
  - submit_sm: {to: b, text: Later, with: {schedule_delivery_time: 000000010000000R}}
  - advance: 59m
  - expect_none: mt-ForwardSM
  - advance: 2m
  - check: {subscriber: b, inbox: [{text: Later}]}
