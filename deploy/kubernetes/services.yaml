apiVersion: v1
kind: Service
metadata:
  name: coterie-api
spec:
  selector: {app.kubernetes.io/name: coterie, app.kubernetes.io/component: api}
  ports:
    - {name: http, port: 80, targetPort: http}
---
# Names every pod, ready or not, for Prometheus's dns_sd_configs.
apiVersion: v1
kind: Service
metadata:
  name: coterie-metrics
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: coterie}
  ports:
    - {name: http, port: 8080, targetPort: http}
