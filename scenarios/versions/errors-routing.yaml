name: A version ${v} routing request can fail with ${error}
spec: [TS 29.002 17.6.5, TS 29.002 17.6.6]
tags: [versions, errors]
matrix:
  - {v: 1, error: unknownSubscriber}
  - {v: 1, error: teleserviceNotProvisioned}
  - {v: 1, error: facilityNotSupported}
  - {v: 1, error: dataMissing}
  - {v: 1, error: unexpectedDataValue}
  - {v: 2, error: unknownSubscriber}
  - {v: 2, error: teleserviceNotProvisioned}
  - {v: 2, error: facilityNotSupported}
  - {v: 2, error: dataMissing}
  - {v: 2, error: unexpectedDataValue}
  - {v: 3, error: unknownSubscriber}
  - {v: 3, error: teleserviceNotProvisioned}
  - {v: 3, error: facilityNotSupported}
  - {v: 3, error: dataMissing}
  - {v: 3, error: unexpectedDataValue}
steps:
  - fault: {element: hlr, operation: sendRoutingInfoForSM, error: "${error}"}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: "${v}", subscriber: b}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error ${error}
        with: {version: "${v}"}
