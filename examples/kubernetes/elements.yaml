# The elements of config.yaml, and their Services: see docs/guides/kubernetes.md.
# They need the Secret smslab-token, which that page makes.
apiVersion: v1
kind: Service
metadata:
  name: smslab
  labels: {app.kubernetes.io/name: smslab}
spec:
  clusterIP: None # gives each pod a DNS name, like hlr-0.smslab
  publishNotReadyAddresses: true # a pod that is slow to answer a probe keeps its name
  selector: {app.kubernetes.io/name: smslab}
  ports:
    - {name: m3ua, protocol: SCTP, port: 2905}
    - {name: control, port: 8001}
---
# A fixed address for an MSC of yours. It needs the kernel's SCTP.
apiVersion: v1
kind: Service
metadata:
  name: smslab-iwmsc
spec:
  selector: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: iwmsc}
  ports:
    - {name: m3ua, protocol: SCTP, port: 2905}
---
apiVersion: v1
kind: Service
metadata:
  name: smslab-smpp
spec:
  selector: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: smsc}
  ports:
    - {name: smpp, port: 2775}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: hlr
spec:
  replicas: 2
  serviceName: smslab
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: hlr}
  template:
    metadata:
      labels: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: hlr}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 65532, runAsGroup: 65532, fsGroup: 65532, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: hlr
          image: smslab
          imagePullPolicy: IfNotPresent
          command: [hlr-sim]
          args:
            - --lab=/etc/smslab/lab.yaml
            - --name=$(POD_NAME)
            - --listen=[$(POD_IP)]:2905
            - --control=0.0.0.0:8001
            - --data=/data
          env:
            - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: POD_IP, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
            - {name: SMSLAB_TOKEN, valueFrom: {secretKeyRef: {name: smslab-token, key: token}}}
          ports:
            - {name: m3ua, protocol: SCTP, containerPort: 2905}
            - {name: control, containerPort: 8001}
          startupProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 1, failureThreshold: 120}
          readinessProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 5, timeoutSeconds: 3}
          livenessProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 10, timeoutSeconds: 5}
          resources:
            requests: {cpu: 100m, memory: 64Mi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: lab, mountPath: /etc/smslab, readOnly: true}
            - {name: data, mountPath: /data}
      volumes:
        - {name: lab, configMap: {name: smslab}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 1Gi}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: vmsc
spec:
  replicas: 2
  serviceName: smslab
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: vmsc}
  template:
    metadata:
      labels: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: vmsc}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 65532, runAsGroup: 65532, fsGroup: 65532, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: vmsc
          image: smslab
          imagePullPolicy: IfNotPresent
          command: [vmsc-sim]
          args:
            - --lab=/etc/smslab/lab.yaml
            - --name=$(POD_NAME)
            - --listen=[$(POD_IP)]:2905
            - --control=0.0.0.0:8001
            - --data=/data
          env:
            - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: POD_IP, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
            - {name: SMSLAB_TOKEN, valueFrom: {secretKeyRef: {name: smslab-token, key: token}}}
          ports:
            - {name: m3ua, protocol: SCTP, containerPort: 2905}
            - {name: control, containerPort: 8001}
          startupProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 1, failureThreshold: 120}
          readinessProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 5, timeoutSeconds: 3}
          livenessProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 10, timeoutSeconds: 5}
          resources:
            requests: {cpu: 100m, memory: 64Mi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: lab, mountPath: /etc/smslab, readOnly: true}
            - {name: data, mountPath: /data}
      volumes:
        - {name: lab, configMap: {name: smslab}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 1Gi}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: gmsc
spec:
  replicas: 1
  serviceName: smslab
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: gmsc}
  template:
    metadata:
      labels: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: gmsc}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 65532, runAsGroup: 65532, fsGroup: 65532, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: gmsc
          image: smslab
          imagePullPolicy: IfNotPresent
          command: [gmsc]
          args:
            - --lab=/etc/smslab/lab.yaml
            - --name=$(POD_NAME)
            - --listen=[$(POD_IP)]:2905
            - --control=0.0.0.0:8001
            - --data=/data
          env:
            - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: POD_IP, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
            - {name: SMSLAB_TOKEN, valueFrom: {secretKeyRef: {name: smslab-token, key: token}}}
          ports:
            - {name: m3ua, protocol: SCTP, containerPort: 2905}
            - {name: control, containerPort: 8001}
          startupProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 1, failureThreshold: 120}
          readinessProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 5, timeoutSeconds: 3}
          livenessProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 10, timeoutSeconds: 5}
          resources:
            requests: {cpu: 100m, memory: 64Mi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: lab, mountPath: /etc/smslab, readOnly: true}
            - {name: data, mountPath: /data}
      volumes:
        - {name: lab, configMap: {name: smslab}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 1Gi}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: iwmsc
spec:
  replicas: 1
  serviceName: smslab
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: iwmsc}
  template:
    metadata:
      labels: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: iwmsc}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 65532, runAsGroup: 65532, fsGroup: 65532, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: iwmsc
          image: smslab
          imagePullPolicy: IfNotPresent
          command: [iwmsc]
          args:
            - --lab=/etc/smslab/lab.yaml
            - --name=$(POD_NAME)
            - --listen=[$(POD_IP)]:2905
            - --control=0.0.0.0:8001
            - --data=/data
          env:
            - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: POD_IP, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
            - {name: SMSLAB_TOKEN, valueFrom: {secretKeyRef: {name: smslab-token, key: token}}}
          ports:
            - {name: m3ua, protocol: SCTP, containerPort: 2905}
            - {name: control, containerPort: 8001}
          startupProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 1, failureThreshold: 120}
          readinessProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 5, timeoutSeconds: 3}
          livenessProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 10, timeoutSeconds: 5}
          resources:
            requests: {cpu: 100m, memory: 64Mi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: lab, mountPath: /etc/smslab, readOnly: true}
            - {name: data, mountPath: /data}
      volumes:
        - {name: lab, configMap: {name: smslab}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 1Gi}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: smsc
spec:
  replicas: 1
  serviceName: smslab
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: smsc}
  template:
    metadata:
      labels: {app.kubernetes.io/name: smslab, app.kubernetes.io/component: smsc}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 65532, runAsGroup: 65532, fsGroup: 65532, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: smsc
          image: smslab
          imagePullPolicy: IfNotPresent
          command: [smsc-sim]
          args:
            - --lab=/etc/smslab/lab.yaml
            - --name=$(POD_NAME)
            - --control=0.0.0.0:8001
            - --data=/data
          env:
            - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: SMSLAB_TOKEN, valueFrom: {secretKeyRef: {name: smslab-token, key: token}}}
          ports:
            - {name: smpp, containerPort: 2775}
            - {name: control, containerPort: 8001}
          startupProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 1, failureThreshold: 120}
          readinessProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 5, timeoutSeconds: 3}
          livenessProbe: {httpGet: {path: /healthz, port: control}, periodSeconds: 10, timeoutSeconds: 5}
          resources:
            requests: {cpu: 100m, memory: 64Mi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: lab, mountPath: /etc/smslab, readOnly: true}
            - {name: data, mountPath: /data}
      volumes:
        - {name: lab, configMap: {name: smslab}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 1Gi}
