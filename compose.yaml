# A lab with a container for each element: see docs/guides/ci.md.
x-element: &element
  build: .
  volumes: [./examples/compose/lab.yaml:/etc/smslab/lab.yaml:ro]
  environment:
    SMSLAB_TOKEN: ${SMSLAB_TOKEN:?the control ports need a token, so set SMSLAB_TOKEN to a long random text}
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
    ports: ["127.0.0.1:2775:2775"] # SMPP
    healthcheck:
      test: [CMD, smslab, status, --lab, /etc/smslab/lab.yaml]
      interval: 5s
