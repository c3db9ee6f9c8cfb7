# What to do about each alert is in docs/operations.md.
groups:
  - name: coterie
    rules:
      - alert: CoterieInstanceDown
        expr: up{job="coterie"} == 0
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} does not answer scrapes"

      - alert: CoterieRoleMissing
        expr: |
          label_replace(absent(coterie_ingest_lag_records), "role", "ingest", "", "")
            or label_replace(absent(coterie_solver_partitions), "role", "solver", "", "")
            or label_replace(absent(coterie_mirror_age_seconds), "role", "api", "", "")
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "No instance has the {{ $labels.role }} role"

      - alert: CoterieKafkaUnreachable
        expr: coterie_mirror_age_seconds > 60
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} has not been current with Kafka for minutes"

      - alert: CoterieWritesUnpublished
        expr: max(coterie_unpublished_age_seconds) > 300
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "A write that was accepted over five minutes ago is not published"

      - alert: CoteriePartitionStalled
        expr: max by (topic) (coterie_stalled_seconds) > 120
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "A partition of {{ $labels.topic }} stands still"

      - alert: CoterieTransactionHung
        expr: max(coterie_transactions_hung) > 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "A transaction hangs, and Coterie cannot end it"

      - alert: CoterieTransactionOpen
        expr: max(coterie_transaction_open_seconds) > 90
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: "An open transaction holds up the writes behind it"

      - alert: CoterieNotReady
        expr: coterie_ready == 0
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} has not been ready for ten minutes"

      - alert: CoterieInputLost
        expr: |
          # A process that has just started may have counted the loss before its first scrape.
          sum(increase(coterie_ingest_records_lost_total[1h]) + increase(coterie_ingest_batches_lost_total[1h])) > 0
            or sum(coterie_ingest_records_lost_total + coterie_ingest_batches_lost_total
              unless coterie_ingest_records_lost_total offset 1h) > 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "Observations were gone from Kafka before ingest read them"

      - alert: CoterieObservationsOutdated
        expr: |
          sum(rate(coterie_observations_outdated_total[5m]))
            > 0.01 * sum(rate(coterie_observations_accepted_total[5m]))
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "More than 1 in 100 observations is older than a deletion or retraction"

      - alert: CoterieDeletionStalled
        expr: coterie_ingest_waiting_batches > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Observations on {{ $labels.instance }} have waited for a deletion for 15 minutes"

      - alert: CoterieIngestLagging
        expr: >-
          (sum(coterie_ingest_lag_records) > 100000 and sum(deriv(coterie_ingest_lag_records[5m])) >= 0)
          or (sum(coterie_ingest_lag_batches) > 1000 and sum(deriv(coterie_ingest_lag_batches[5m])) >= 0)
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "Ingest is behind and not catching up"

      - alert: CoterieIngestFailing
        expr: increase(coterie_ingest_restarts_total[10m]) > 3
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "Ingest on {{ $labels.instance }} fails again and again"

      - alert: CoterieChangesUnpublished
        expr: coterie_solver_unpublished_age_seconds > 60
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} holds changes that are in no version"

      - alert: CoteriePublisherStalled
        expr: sum(rate(coterie_solver_versions_total[5m])) > 0 unless sum(rate(coterie_published_records_total[5m])) > 0
        for: 3m
        labels:
          severity: critical
        annotations:
          summary: "Versions are solved but do not reach the output topics"

      - alert: CoterieObservationsRejected
        expr: |
          sum(rate(coterie_observations_rejected_total[5m]))
            > 0.01 * sum(rate(coterie_observations_accepted_total[5m]))
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "More than 1 in 100 observations is rejected"

      - alert: CoterieGraphFull
        expr: sum by (reason) (rate(coterie_observations_rejected_total{reason=~"too_many_.+"}[5m])) > 0
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: "Valid observations are rejected as {{ $labels.reason }}"

      - alert: CoterieStateNearlyFull
        expr: coterie_ingest_state_bytes > 0.9 * coterie_ingest_state_limit_bytes
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "The graphs of {{ $labels.instance }} will soon stop growing"

      - alert: CoterieGraphHalted
        expr: coterie_solver_graphs_halted > 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} has stopped solving a graph"

      - alert: CoterieHeapNearlyFull
        expr: jvm_gc_live_data_size_bytes{job="coterie"} > 0.85 * jvm_gc_max_data_size_bytes{job="coterie"}
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "Live data fills the heap of {{ $labels.instance }}"

      - alert: CoterieHttpErrors
        expr: |
          sum(rate(coterie_http_requests_seconds_count{status=~"5..",route=~"/v1/.*"}[5m]))
            > 0.05 * sum(rate(coterie_http_requests_seconds_count{route=~"/v1/.*"}[5m]))
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "More than 1 in 20 API requests fails"
