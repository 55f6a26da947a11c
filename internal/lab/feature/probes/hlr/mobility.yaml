name: Location updating
spec: [TS 29.002 5.2.1, TS 29.002 19.1.1]
map_version: any
timeout: 2s
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - any_of:
          - hlr -> vmsc: insertSubscriberData
          - hlr -> vmsc: updateLocation result
          - hlr -> vmsc: updateLocation error
