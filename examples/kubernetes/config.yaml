# The lab file, which the elements and the load shards share: see docs/guides/kubernetes.md.
apiVersion: v1
kind: ConfigMap
metadata:
  name: smslab
data:
  lab.yaml: |
    # auto is the kernel's SCTP on a node that has its module, and otherwise SCTP in UDP.
    # All nodes must agree, so name sctp or sctp-udp here if they differ.
    transport: auto
    trace: false
    # Each host is a pod of elements.yaml. Keep replicas equal to the StatefulSet's.
    elements:
      hlr:   {replicas: 2, listen: hlr-*.smslab:2905, control: hlr-*.smslab:8001}
      vmsc:  {replicas: 2, listen: vmsc-*.smslab:2905, control: vmsc-*.smslab:8001}
      gmsc:  {listen: gmsc-0.smslab:2905, control: gmsc-0.smslab:8001}
      iwmsc: {listen: iwmsc-0.smslab:2905, control: iwmsc-0.smslab:8001}
      smsc:  {smpp: 0.0.0.0:2775, control: smsc-0.smslab:8001}
    ranges:
      - {msisdn: 999000000000, imsi: 001019000000000, count: 1000000}
