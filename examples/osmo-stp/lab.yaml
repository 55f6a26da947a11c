# Every message goes through osmo-stp, set up by osmo-stp.cfg:  smslab run --lab lab.yaml
transport: sctp
network_indicator: international
elements:
  stp:   {role: stp, external: true, point_code: 0-1-1, listen: 127.0.0.1:2905}
  # Nobody listens, so there is no other way.
  hlr:   {listen: none}
  vmsc:  {listen: none}
  gmsc:  {listen: none}
  iwmsc: {listen: none}
links:
  - {from: hlr, to: stp, local: 127.0.0.1:2915, routing_context: 101}
  - {from: vmsc, to: stp, register: true}
  - {from: gmsc, to: stp, register: true}
  - {from: iwmsc, to: stp, register: true}
