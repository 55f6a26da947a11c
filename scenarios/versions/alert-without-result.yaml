name: A version 1 alert gets no answer
spec: [TS 29.002 17.3.2.24, GSM 09.02]
tags: [versions, alert, iwmsc]
needs: [iwmsc.map-v1]
steps:
  - invoke: {from: hlr, to: iwmsc, operation: alertServiceCentreWithoutResult, subscriber: b}
  - expect:
      - hlr -> iwmsc: alertServiceCentreWithoutResult
        with: {version: 1, application-context-name: {absent: true}}
  - expect_none:
      - iwmsc -> hlr: alertServiceCentreWithoutResult result
      - iwmsc -> hlr: alertServiceCentreWithoutResult reject
      - iwmsc -> hlr: abort
