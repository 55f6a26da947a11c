# yaml-language-server: $schema=lab.schema.json
# A lab file changes smslab's default lab. Keys that you leave out keep their defaults.
#   smslab check --lab lab.yaml      checks this file
#   smslab run --lab lab.yaml        runs the built-in suite on this lab
#   smslab up --lab lab.yaml         starts this lab and keeps it running

# The transport for M3UA is auto, sctp, sctp-raw, sctp-udp or tcp
transport: auto

elements:
  # These are the defaults. `gt` is the global title (GT); for the SMSC, it is the SMSC address.
  # A point code is a number, or has the form 3-8-3 (8-8-8 with `variant: ansi`).
  hlr:   {gt: 447700900001, point_code: 1, listen: 127.0.0.1:2905, control: 127.0.0.1:8001}
  vmsc:  {gt: 447700900002, point_code: 2, listen: 127.0.0.1:2906, control: 127.0.0.1:8002}
  gmsc:  {gt: 447700900003, point_code: 3, listen: 127.0.0.1:2907, control: 127.0.0.1:8003}
  iwmsc: {gt: 447700900004, point_code: 4, listen: 127.0.0.1:2908, control: 127.0.0.1:8004}
  smsc:  {gt: 447700900000, control: 127.0.0.1:8005}

  # To put your own node in a role, add `external: true` and give its GT and point code.
  # smslab connects to it at `listen`. Write `listen: none` if your node connects to smslab.

  # With an STP, every element connects to the STP, and your node needs only one address:
  # stp: {role: stp, point_code: 9, listen: 127.0.0.1:2909}

  # A role can have several elements:
  # vmsc2: {role: vmsc, gt: 447700900005, point_code: 5}

# The M3UA links follow from the roles. To choose which end connects, and how, list them all:
# links:
#   - {from: gmsc, to: hlr, routing_context: 101, traffic_mode: loadshare}
#   - {from: gmsc, to: vmsc}
#   - {from: vmsc, to: iwmsc}
#   - {from: vmsc, to: hlr}
#   - {from: hlr, to: iwmsc}

# Global title translation (GTT) sends each element's GT to that element, and any other
# number to the HLR. You can add GTT rules:
# routes:
#   - {prefix: 447700901, to: hlr}

subscribers:
  # The subscribers a, b and c already exist, with the MSISDNs 447700900101 to 103.
  dora: {msisdn: +447700900104, imsi: 001010000000104}
