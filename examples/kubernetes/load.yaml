# Four load shards against the lab of config.yaml: see docs/guides/kubernetes.md.
# They need the ConfigMap smslab-run, which that page makes for each run.
apiVersion: batch/v1
kind: Job
metadata:
  name: smslab-load
spec:
  completionMode: Indexed
  completions: 4 # keep these two equal to the number in --shard
  parallelism: 4
  backoffLimitPerIndex: 0 # a shard that fails does not run again, and does not stop the others
  template:
    metadata:
      labels: {app.kubernetes.io/name: smslab-load}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 65532, runAsGroup: 65532, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: smslab-load}
      containers:
        - name: shard
          image: smslab
          imagePullPolicy: IfNotPresent
          command: [smslab, load]
          args:
            - --lab=/etc/smslab/lab.yaml
            - --shard=$(INDEX)/4
            - --flow=sri=8,mt=2
            - --rate=$(RATE)
            - --duration=$(DURATION)
            - --start-at=$(START_AT)
            - --json
          env:
            - name: INDEX
              valueFrom: {fieldRef: {fieldPath: "metadata.annotations['batch.kubernetes.io/job-completion-index']"}}
            - {name: RATE, valueFrom: {configMapKeyRef: {name: smslab-run, key: rate}}}
            - {name: DURATION, valueFrom: {configMapKeyRef: {name: smslab-run, key: duration}}}
            - {name: START_AT, valueFrom: {configMapKeyRef: {name: smslab-run, key: start-at}}}
          resources:
            requests: {cpu: 500m, memory: 128Mi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: lab, mountPath: /etc/smslab, readOnly: true}
      volumes:
        - {name: lab, configMap: {name: smslab}}
