apiVersion: apps/v1
kind: Deployment
metadata:
  name: coterie-solver
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels: {app.kubernetes.io/name: coterie, app.kubernetes.io/component: solver}
  template:
    metadata:
      labels: {app.kubernetes.io/name: coterie, app.kubernetes.io/component: solver}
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
            matchLabels: {app.kubernetes.io/name: coterie, app.kubernetes.io/component: solver}
      containers:
        - name: solver
          image: coterie
          args: [serve, --roles, solver]
          envFrom:
            - configMapRef: {name: coterie}
            - secretRef: {name: coterie}
          env:
            - name: COTERIE_SOLVER_THREADS
              value: "2"
          ports:
            - {name: http, containerPort: 8080}
          # No CPU limit: throttling would eat into the solves' time limits.
          resources:
            requests: {cpu: "2", memory: 4Gi}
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
  name: coterie-solver
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: coterie, app.kubernetes.io/component: solver}
