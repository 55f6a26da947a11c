# A GMSC may remember the version of a peer (TS 29.002 5.2.2), so no refused attempt is demanded.
name: A message reaches an MSC that has only version 2
spec: [TS 29.002 5.2.1, TS 29.002 25.1.2]
tags: [versions, mt, gmsc]
map_version: any
lab: {elements: {vmsc: {map_version: 2}}}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello, version: {any_of: [1, 2]}}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: A message is routed by an HLR that has only version 2
spec: [TS 29.002 5.2.1, TS 29.002 25.1.2]
tags: [versions, mt, gmsc]
needs: [fresh-routing]
map_version: any
lab: {elements: {hlr: {map_version: 2}}}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: "${b.msisdn}", version: {any_of: [1, 2]}, gprsSupportIndicator: false, sm-RP-SMEA: {absent: true}}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A GMSC of version 2 uses it towards an HLR that has no higher one
spec: [TS 29.002 5.2.1, TS 29.002 17.3.2.21]
tags: [versions, mt, gmsc]
needs: [gmsc.map-v2]
map_version: any
lab: {elements: {hlr: {map_version: 2}}}
steps:
  - sms: {from: a, to: +447700900995, text: Anyone there?}
  - expect:
      - any -> hlr: sendRoutingInfoForSM
        with: {msisdn: +447700900995, application-context-name: 0.4.0.0.1.0.20.2}
---
name: Absence at a version 2 MSC is reported to a version 2 HLR
spec: [TS 29.002 5.2.1, GSM 09.02 20.5.2]
tags: [versions, alert, gmsc, iwmsc, smsc]
needs: [alerts, gmsc.map-v2]
map_version: any
lab: {elements: {hlr: {map_version: 2}, vmsc: {map_version: 2}}}
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", version: {any_of: [1, 2]}, absentSubscriberDiagnosticSM: {absent: true}}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - attach: b
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A message reaches an MSC that has only version 1
spec: [TS 29.002 5.2.1, TS 29.002 15.2.1]
tags: [versions, mt, gmsc]
needs: [gmsc.map-v1, iwmsc.map-v1]
map_version: any
lab: {elements: {vmsc: {map_version: 1}}}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello, version: 1, sm-RP-DA.imsi: "${b.imsi}", moreMessagesToSend: false}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: A version 1 HLR routes, takes the report of absence, and alerts
spec: [TS 29.002 5.2.1, GSM 09.02 20.4.4, GSM 09.02 20.5.2]
tags: [versions, alert, gmsc, iwmsc, smsc]
needs: [alerts, gmsc.map-v1, iwmsc.map-v1]
map_version: any
lab: {elements: {hlr: {map_version: 1}}}
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", version: 1}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - attach: b
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A GMSC of version 3 proposes it to an HLR that it does not know
spec: [TS 29.002 5.2.1, TS 29.002 17.3.2.21]
tags: [versions, mt, gmsc]
needs: [gmsc.map-v3]
map_version: any
steps:
  - sms: {from: a, to: +447700900992, text: Anyone there?}
  - expect:
      - any -> hlr: sendRoutingInfoForSM
        with: {msisdn: +447700900992, application-context-name: 0.4.0.0.1.0.20.3}
