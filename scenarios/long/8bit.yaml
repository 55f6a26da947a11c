name: 200 octets of data go in two parts
spec: [TS 23.040 9.2.3.24.1]
tags: [mo, mt, long, vmsc, smsc]
needs: [8-bit-data]
map_version: any
steps:
  - sms:
      from: a
      to: b
      data: &data 01080f161d242b323940474e555c636a71787f868d949ba2a9b0b7bec5ccd3dae1e8eff6fd040b121920272e353c434a51585f666d747b828990979ea5acb3bac1c8cfd6dde4ebf2f900070e151c232a31383f464d545b626970777e858c939aa1a8afb6bdc4cbd2d9e0e7eef5fc030a11181f262d343b424950575e656c737a81888f969da4abb2b9c0c7ced5dce3eaf1f8ff060d141b222930373e454c535a61686f767d848b9299a0a7aeb5bcc3cad1d8dfe6edf4fb020910171e252c333a41484f565d646b72
  # The header takes 6 octets, which leaves 134.
  - expect_unordered:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 1, total: 2}, tp-udl: 140}
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat: {seq: 2, total: 2}, tp-udl: 72}
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {subscriber: a, sent: [{parts: 2, state: accepted}]}
  - check: {subscriber: b, inbox: [{from: a, data: *data, alphabet: 8bit, parts: 2}]}
