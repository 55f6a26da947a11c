name: Seven-bit text of ${udl} characters is packed as the standard shows
spec: [TS 23.038 6.1.2.1.1]
tags: [mo, mt, text, vmsc, smsc]
map_version: any
matrix:
  # Seven spare bits must not be read as an @, and a real @ in their place must not be lost.
  - {text: 1234567, udl: 7, octets: 31d98c56b3dd00}
  - {text: 1234567@, udl: 8, octets: 31d98c56b3dd00}
steps:
  - sms: {from: a, to: b, text: "${text}"}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-udl: "${udl}", tp-ud: "${octets}"}
  - check: {subscriber: b, inbox: [{text: "${text}"}]}
