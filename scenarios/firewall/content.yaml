# The policy is that of docs/guides/firewall.md: ten messages a minute from one sender, and one forbidden text.
name: A flood from one sender is cut off, and another sender gets through
spec: [TS 23.040 3.2.7a]
tags: [firewall, flooding]
map_version: any
lab:
  networks: {abroad: {}}
  elements:
    fw: {role: firewall}
    router: {role: router}
    sgsn: {role: sgsn, gt: 447700900006, point_code: 6}
    abroad-gmsc: {handshake: always}
needs: [fw.rate-limit]
steps:
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 1}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 2}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 3}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 4}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 5}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 6}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 7}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 8}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 9}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 10}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 11}
  - sms: {from: Flood, sc: abroad-smsc, to: b, text: Offer 12}
  - expect_none:
      - any -> vmsc: mt-ForwardSM
        with: {text: {any_of: [Offer 11, Offer 12]}}
  - expect:
      - abroad-gmsc -> fw: sendRoutingInfoForSM
  - sms: {from: Calm, sc: abroad-smsc, to: c, text: One}
  - sms: {from: Calm, sc: abroad-smsc, to: c, text: Two}
  - check: {subscriber: c, inbox: [{text: One}, {text: Two}]}
---
name: A forbidden text in ${alphabet} is stopped, and an honest message gets through
spec: [TS 23.038 4]
tags: [firewall, spam]
map_version: any
lab:
  networks: {abroad: {}}
  elements:
    fw: {role: firewall}
    router: {role: router}
    sgsn: {role: sgsn, gt: 447700900006, point_code: 6}
    abroad-gmsc: {handshake: always}
needs: [fw.text-filter]
matrix: {alphabet: [gsm7, ucs2]}
steps:
  - sms: {from: Lottery, sc: abroad-smsc, to: b, text: Good news. You have won a prize, alphabet: "${alphabet}"}
  - expect_none: [any -> vmsc: mt-ForwardSM]
  - expect:
      - abroad-gmsc -> fw: sendRoutingInfoForSM
  - sms: {from: Friend, sc: abroad-smsc, to: c, text: Hello}
  - check: {subscriber: c, inbox: [{text: Hello}]}
---
name: A forbidden text is stopped though it is cut between two parts
spec: [TS 23.040 9.2.3.24.1]
tags: [firewall, spam, long]
map_version: any
lab:
  networks: {abroad: {}}
  elements:
    fw: {role: firewall}
    router: {role: router}
    sgsn: {role: sgsn, gt: 447700900006, point_code: 6}
    abroad-gmsc: {handshake: always}
needs: [fw.text-filter]
steps:
  - sms:
      from: Raffle
      sc: abroad-smsc
      to: b
      text: >-
        This sentence only fills the first part of a long message, so that the words which the filter
        looks for begin in that part and end in the next one. You have won a prize, and this is the rest.
  - expect:
      - abroad-smsc -> abroad-gmsc: RP-MT-DATA
        with: {concat.seq: 1, text: {matches: "You h?a?v?e?$"}}
  - expect_none:
      - any -> vmsc: mt-ForwardSM
        with: {concat.seq: 2}
