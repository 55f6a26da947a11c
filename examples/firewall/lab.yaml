# Your SMS firewall, fw, in line between a foreign network and the home network.
# docs/guides/firewall.md explains it.
transport: tcp
networks:
  abroad: {}
elements:
  fw:
    role: firewall
    external: true
    listen: 127.0.0.1:2999 # the foreign STP connects here
    features: [handshake, rate-limit, text-filter]
  stp: {listen: 127.0.0.1:2909} # and fw connects here
  router: {role: router}
  sgsn: {role: sgsn, gt: 447700900006, point_code: 6}
  abroad-gmsc: {handshake: always}
