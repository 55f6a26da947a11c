name: A purged subscriber is absent even for a message with priority
spec: [TS 29.002 8.1.6, TS 29.002 19.1.4.4, TS 23.040 3.3.2]
tags: [mobility, alert, hlr]
steps:
  - invoke: {from: vmsc, to: hlr, operation: purgeMS, subscriber: b, with: {vlr-Number: "${vmsc.gt}"}}
  - expect:
      - hlr -> vmsc: purgeMS result
        with: {freezeTMSI: true}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
        with: {absentSubscriberDiagnosticSM: {any_of: [4, {absent: true}]}}
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: updateLocation result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
