name: A VLR at the global title of the MSC, in MAP version 2 or 3
spec: [TS 29.002 6.1.3.4]
map_version: any
timeout: 2s
steps:
  - invoke: {from: hlr, to: vmsc, operation: cancelLocation, with: {imsi: 001019999999999}}
  - expect:
      - any_of:
          - vmsc -> hlr: cancelLocation result
          - vmsc -> hlr: cancelLocation error
