# The lab of the sample stores.
transport: tcp
elements:
  cbc: {role: cbc}
  bsc: {role: bsc}
  scf: {role: scf, rules: [{event: mo, price: 2}], balances: {a: 9}}
  sgsn: {role: sgsn, gt: 447700900008, point_code: 8}
  smsc: {accounts: {shop: {}}}
subscribers:
  d: {msisdn: 447700900104, imsi: "001010000000104"}
  e: {msisdn: 447700900105, imsi: "001010000000105"}
