# It asks about an unknown IMSI, so that it needs no SGSN in the lab and registers nobody.
name: Registration at an SGSN
spec: [TS 23.040 3.2.8]
needs: [mobility, map-v3]
timeout: 2s
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateGprsLocation, with: {imsi: 001019999999999}}
  - expect:
      - hlr -> vmsc: updateGprsLocation error unknownSubscriber
