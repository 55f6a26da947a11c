name: A handset sends a message to itself
spec: [TS 23.040 10.1, TS 23.040 10.2]
tags: [mo, mt, vmsc]
map_version: any
steps:
  - sms: {from: a, to: a, text: Buy milk}
  - check:
      subscriber: a
      sent: [{to: a, state: accepted}]
      inbox: [{from: a, text: Buy milk}]
