name: Two handsets exchange messages
spec: [TS 23.040 10.1, TS 23.040 10.2]
tags: [mo, mt, hlr, vmsc, gmsc, iwmsc, smsc]
needs: [fresh-routing]
map_version: any
steps:
  - sms: {from: a, to: b, text: Lunch at one?}
  - expect:
      - vmsc -> iwmsc: mo-ForwardSM
        with: {sm-RP-OA: "${a.msisdn}", tp-da: "${b.msisdn}"}
      - gmsc -> hlr: sendRoutingInfoForSM
      - gmsc -> vmsc: mt-ForwardSM
        with: {sm-RP-DA: "${b.imsi}", tp-oa: "${a.msisdn}"}
      - vmsc -> gmsc: mt-ForwardSM result
  - sms: {from: b, to: a, text: See you there}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {sm-RP-DA: "${a.imsi}", tp-oa: "${b.msisdn}"}
  - check: {subscriber: a, inbox: [{from: b, text: See you there}]}
  - check: {subscriber: b, inbox: [{from: a, text: Lunch at one?}]}
  - check: {subscriber: c, inbox: []}
