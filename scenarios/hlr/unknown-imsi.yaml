name: The HLR refuses the location update of an IMSI that it does not have
spec: [TS 29.002 8.1.2.3, GSM 09.02 16.1.1.4]
tags: [mobility, hlr]
needs: [mobility]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, with: {imsi: 001019999999999}}
  - expect:
      - hlr -> vmsc: updateLocation error unknownSubscriber
  - expect_none: insertSubscriberData
