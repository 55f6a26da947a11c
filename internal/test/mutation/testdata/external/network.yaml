- name: smsc-two-titles
  why: The GMSC and the IWMSC may be nodes of their own (TS 23.040 4.1).
  node: smsc
  lawful: true
  two_titles: true
- name: smsc-far-away
  why: The timers of TS 29.002 17.1.2 allow seconds.
  node: smsc
  lawful: true
  delay: 500ms
  part: Two handsets exchange|Absence is reported to the HLR, and|A status report tells
- name: hlr-far-away-and-cold
  why: A node may be slow with its first answer.
  node: hlr
  lawful: true
  delay: 500ms
  cold: 6s
  part: After a report of absence|While MCEF is set|inserts the subscription
- name: vmsc-cold
  why: A node may be slow with its first answer.
  node: vmsc
  lawful: true
  cold: 7s
  part: A VMSC takes a message
- name: smsc-lacks-declared-status-reports
  why: A feature that the lab declares is not probed, so its absence fails.
  node: smsc
  also: [smsc-no-status-reports]
  features: "[status-reports]"
  scenario: A status report tells the sender of the delivery
- name: smsc-lacks-declared-version
  why: The features of an smsc apply to its gateways.
  node: smsc
  keys: "map_version: 2"
  features: "[map-v3]"
  scenario: A GMSC of version 3 proposes it to an HLR that it does not know
