apiVersion: apps/v1
kind: Deployment
metadata:
  name: coterie-api
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels: {app.kubernetes.io/name: coterie, app.kubernetes.io/component: api}
  template:
    metadata:
      labels: {app.kubernetes.io/name: coterie, app.kubernetes.io/component: api}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: coterie, app.kubernetes.io/component: api}
      containers:
        - name: api
          image: coterie
          args: [serve, --roles, api]
          envFrom:
            - configMapRef: {name: coterie}
            - secretRef: {name: coterie}
          ports:
            - {name: http, containerPort: 8080}
          # Every replica holds every graph.
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 4Gi}
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          # Lets the Service drop this pod before it stops answering.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: coterie-api
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: coterie, app.kubernetes.io/component: api}
