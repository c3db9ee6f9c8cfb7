# Needs a Secret named coterie with COTERIE_TOKEN, and may add COTERIE_READ_TOKEN and COTERIE_CLIENT_* to it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources: [ingest.yaml, solver.yaml, api.yaml, services.yaml]

images:
  - name: coterie
    newTag: 0.1.0

configMapGenerator:
  - name: coterie
    literals:
      - COTERIE_BOOTSTRAP_SERVER=kafka:9092
      - COTERIE_PARTITIONS=12
      - COTERIE_REPLICATION_FACTOR=3
      - COTERIE_DATA_DIR=/tmp/coterie
      - COTERIE_LOG_FORMAT=json
