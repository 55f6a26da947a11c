name: purgeMS
spec: [TS 29.002 5.2.1, TS 29.002 19.1.4]
needs: [mobility]
map_version: any
timeout: 2s
steps:
  - invoke: {from: vmsc, to: hlr, operation: purgeMS, subscriber: b, with: {vlr-Number: "${vmsc.gt}"}}
  - expect:
      - hlr -> vmsc: purgeMS result
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
