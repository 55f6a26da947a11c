name: 140 octets of data travel in one message
spec: [TS 23.038 6.2.2, TS 23.040 9.2.3.24]
tags: [mo, mt, text, vmsc, smsc]
needs: [8-bit-data]
map_version: any
steps:
  - sms:
      from: a
      to: b
      data: &data 01080f161d242b323940474e555c636a71787f868d949ba2a9b0b7bec5ccd3dae1e8eff6fd040b121920272e353c434a51585f666d747b828990979ea5acb3bac1c8cfd6dde4ebf2f900070e151c232a31383f464d545b626970777e858c939aa1a8afb6bdc4cbd2d9e0e7eef5fc030a11181f262d343b424950575e656c737a81888f969da4abb2b9c0c7ce
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-dcs: 4, tp-udhi: false, tp-udl: 140, tp-ud: *data}
  - check: {subscriber: b, inbox: [{data: *data, alphabet: 8bit, parts: 1}]}
