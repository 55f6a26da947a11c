# A lab with a container for each element: see docs/containers.md.
x-element: &element
  build: .
  volumes: [./examples/compose/lab.yaml:/etc/smslab/lab.yaml:ro]
  read_only: true
  cap_drop: [ALL]

services:
  hlr:
    <<: *element
    command: [hlr-sim, --lab, /etc/smslab/lab.yaml]
  vmsc:
    <<: *element
    command: [vmsc-sim, --lab, /etc/smslab/lab.yaml]
  gmsc:
    <<: *element
    command: [gmsc, --lab, /etc/smslab/lab.yaml]
  iwmsc:
    <<: *element
    command: [iwmsc, --lab, /etc/smslab/lab.yaml]
  smsc:
    <<: *element
    command: [smsc-sim, --lab, /etc/smslab/lab.yaml]
    healthcheck:
      test: [CMD, smslab, status, --lab, /etc/smslab/lab.yaml]
      interval: 5s
