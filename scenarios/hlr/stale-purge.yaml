name: A purge from a VLR that is not on record changes nothing
spec: [TS 29.002 8.1.6.3, GSM 09.02 16.1.4.3]
tags: [mobility, hlr]
needs: [purge]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: purgeMS, subscriber: b, with: {vlr-Number: "${gmsc.gt}"}}
  - expect:
      - hlr -> vmsc: purgeMS result
        with: {freezeTMSI: {absent: true}}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
