name: A load query shows the share of slots taken, and no more than all can be
spec: [TS 48.049 7.4, TS 48.049 8.2.12]
tags: [cbs, cbc, bsc]
own: true
lab:
  elements:
    cbc: {role: cbc}
    bsc: {role: bsc}
steps:
  - broadcast: {id: 1, text: Every fourth slot, area: [cell1], period: 7532ms}
  - broadcast: {action: load}
  - expect:
      - cbc -> bsc: LOAD-QUERY
      - bsc -> cbc: LOAD-QUERY-COMPLETE
  - check: {cell_states: {cell1: {load: 25}, cell2: {load: 0}}}
  - broadcast: {id: 2, text: Every slot, area: [cell1], period: 1883ms}
  - expect:
      - bsc -> cbc: WRITE-REPLACE-FAILURE bsc-capacity-exceeded
