name: A subscriber takes their number to another network, and back
spec: [TS 23.066 B.4.1]
tags: [portability, stp]
map_version: any
lab:
  networks: {rival: {country_code: 44}}
own: true
steps:
  - port: {number: b, to: rival-b}
  - sms: {from: a, to: +447700900102, text: Hello}
  - check: {subscriber: rival-b, inbox: [{text: Hello}]}
  - check: {subscriber: b, inbox: []}
  - port: {number: rival-b, to: b}
  - sms: {from: rival-a, to: +447700900102, text: Back}
  - check: {subscriber: b, inbox: [{text: Back}]}
---
name: A subscriber who has lost their number registers with another in a network that has two HLRs
spec: [TS 23.066 B.4.1]
tags: [portability, stp]
own: true
lab:
  networks: {rival: {country_code: 44}}
  elements: {hlr2: {role: hlr, gt: 447700900021, point_code: 21}}
steps:
  - port: {number: b, to: rival-b}
  - port: {number: rival-c, to: b}
  - sms: {from: rival-a, to: +441632960103, text: Hello}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: The holder of a range relays its own query for a number that it has lost
spec: [TS 23.066 B.4.1]
tags: [portability, stp]
map_version: any
lab:
  networks: {rival: {country_code: 44}}
own: true
subscribers: {b: {msisdn: +441632960150}}
steps:
  - sms: {from: rival-a, to: b, text: Hello}
  - expect: [rival-gmsc -> hlr: sendRoutingInfoForSM]
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A ported number is found by a translation type
spec: [TS 23.066 B.4.1]
tags: [portability, stp]
map_version: any
lab:
  networks: {rival: {country_code: 44, ported_translation_type: 128}}
own: true
subscribers: {rival-b: {msisdn: +447700900150}}
steps:
  - sms: {from: a, to: rival-b, text: Hello}
  - expect: [gmsc -> rival-hlr: sendRoutingInfoForSM]
  - check: {subscriber: rival-b, inbox: [{text: Hello}]}
---
name: A number that was ported to a network which does not have it is unknown there
spec: [TS 23.066 B.4.1]
tags: [portability, stp, error]
map_version: any
lab:
  networks: {rival: {country_code: 44}}
  ported: [{msisdn: +447700900150, to: rival}]
own: true
steps:
  - invoke: {from: gmsc, to: +447700900150, operation: sendRoutingInfoForSM, with: {msisdn: +447700900150}}
  - expect: [rival-hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber]
---
name: Databases that disagree make a loop, which the hop counter ends
spec: [TS 23.066 B.4.1, Q.714 2.3.1]
tags: [portability, stp, error]
map_version: any
lab:
  networks: {rival: {country_code: 44}}
  ported: [{msisdn: +447700900150, to: rival, known_to: [home]}]
own: true
steps:
  - invoke: {from: gmsc, to: +447700900150, operation: sendRoutingInfoForSM, with: {msisdn: +447700900150}}
  - expect: [any -> gmsc: sendRoutingInfoForSM returned hop-counter-violation]
---
name: With direct routing a query goes straight to the new network
spec: [TS 23.066 B.1.1]
tags: [portability, stp]
lab:
  networks: {home: {ported_routing: direct}, rival: {country_code: 44}, third: {country_code: 44}}
own: true
subscribers: {third-b: {msisdn: +441632960150}}
steps:
  - sms: {from: a, to: third-b, text: Hello}
  - expect_none: [gmsc -> rival-stp: sendRoutingInfoForSM]
  - expect: [gmsc -> third-hlr: sendRoutingInfoForSM]
  - check: {subscriber: third-b, inbox: [{text: Hello}]}
---
name: With indirect routing a query goes by way of the holder of the range
spec: [TS 23.066 B.1.1]
tags: [portability, stp]
lab:
  networks: {home: {ported_routing: indirect}, rival: {country_code: 44}, third: {country_code: 44}}
own: true
subscribers: {third-b: {msisdn: +441632960150}}
steps:
  - sms: {from: a, to: third-b, text: Hello}
  - expect: [gmsc -> rival-stp: sendRoutingInfoForSM, third-hlr -> gmsc: sendRoutingInfoForSM result]
  - check: {subscriber: third-b, inbox: [{text: Hello}]}
---
name: A number that was ported in is found at the HLR that has it
spec: [TS 23.066 B.4.1]
tags: [portability, stp]
own: true
lab:
  networks: {rival: {country_code: 44}}
  elements: {hlr2: {role: hlr, gt: 447700900021, point_code: 21}}
subscribers: {b: {msisdn: +441632960150, hlr: hlr2}}
steps:
  - sms: {from: rival-a, to: b, text: Hello}
  - expect: [rival-gmsc -> hlr2: sendRoutingInfoForSM]
  - check: {subscriber: b, inbox: [{text: Hello}]}
