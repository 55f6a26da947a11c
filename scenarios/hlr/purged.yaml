name: A purged subscriber is absent even for a message with priority
spec: [TS 29.002 8.1.6.3, GSM 09.02 20.3.3, TS 23.040 3.3.2]
tags: [mobility, alert, hlr]
needs: [purge]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: purgeMS, subscriber: b, with: {vlr-Number: "${vmsc.gt}"}}
  - expect:
      - any_of:
          - hlr -> vmsc: purgeMS result
            with: {freezeTMSI: true}
          - hlr -> vmsc: purgeMS result
            with: {version: 2}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
        with: {absentSubscriberDiagnosticSM: {any_of: [4, {absent: true}]}}
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - wait: 1s
  - expect:
      - hlr -> vmsc: updateLocation result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
---
name: The HLR has the TMSI of a purged subscriber frozen
spec: [TS 29.002 8.1.6.3]
tags: [mobility, hlr]
own: true
steps:
  - invoke: {from: vmsc, to: hlr, operation: purgeMS, subscriber: b, with: {vlr-Number: "${vmsc.gt}"}}
  - expect:
      - hlr -> vmsc: purgeMS result
        with: {freezeTMSI: true}
---
name: An SMSC that asked for a purged subscriber is alerted at the next location update
spec: [GSM 09.02 20.3.3, GSM 09.02 16.1.1.7]
tags: [mobility, alert, hlr]
needs: [purge, waiting-data]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: purgeMS, subscriber: b, with: {vlr-Number: "${vmsc.gt}"}}
  - expect:
      - hlr -> vmsc: purgeMS result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect_unordered:
      - hlr -> vmsc: updateLocation result
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${smsc.gt}"}
