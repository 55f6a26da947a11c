# yaml-language-server: $schema=lab.schema.json
# A lab file changes smslab's default lab; whatever it leaves out stays as it is.
#   smslab check --lab lab.yaml      check it
#   smslab run --lab lab.yaml        play the suite on it
#   smslab up --lab lab.yaml         keep it up

# auto, sctp, sctp-raw, sctp-udp or tcp
transport: auto

elements:
  # The defaults. A point code is a number, or 3-8-3 (8-8-8 with `variant: ansi`).
  hlr:   {gt: 447700900001, point_code: 1, listen: 127.0.0.1:2905, control: 127.0.0.1:8001}
  vmsc:  {gt: 447700900002, point_code: 2, listen: 127.0.0.1:2906, control: 127.0.0.1:8002}
  gmsc:  {gt: 447700900003, point_code: 3, listen: 127.0.0.1:2907, control: 127.0.0.1:8003}
  iwmsc: {gt: 447700900004, point_code: 4, listen: 127.0.0.1:2908, control: 127.0.0.1:8004}
  smsc:  {gt: 447700900000, control: 127.0.0.1:8005}

  # To have your own system play a role, add `external: true` and give its numbers.
  # smslab dials it at `listen`; write `listen: none` if it dials smslab.

  # With an STP, every element connects to that, and your system needs one address:
  # stp: {role: stp, point_code: 9, listen: 127.0.0.1:2909}

  # More elements of a role:
  # vmsc2: {role: vmsc, gt: 447700900005, point_code: 5}

# Links follow from the roles. List them all to choose who dials whom, and how:
# links:
#   - {from: gmsc, to: hlr, routing_context: 101, traffic_mode: loadshare}
#   - {from: gmsc, to: vmsc}
#   - {from: vmsc, to: iwmsc}
#   - {from: vmsc, to: hlr}
#   - {from: hlr, to: iwmsc}

# Each element's title leads to it, and any other number to the HLR. To add rules:
# routes:
#   - {prefix: 447700901, to: hlr}

subscribers:
  # a, b and c are there already, as 447700900101 to 103.
  dora: {msisdn: +447700900104, imsi: 001010000000104}
