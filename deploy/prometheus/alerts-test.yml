# promtool test rules alerts-test.yml
rule_files:
  - alerts.yml

tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="coterie",instance="a"}', values: 0x30}
      - {series: 'up{job="coterie",instance="b"}', values: 1x30}
    alert_rule_test:
      - {alertname: CoterieInstanceDown, eval_time: 1m}
      - alertname: CoterieInstanceDown
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, job: coterie, instance: a}
            exp_annotations: {summary: "a does not answer scrapes"}

  - interval: 1m
    input_series:
      - {series: 'coterie_ingest_lag_records', values: 0x30}
      - {series: 'coterie_mirror_age_seconds', values: 0x30}
    alert_rule_test:
      - {alertname: CoterieRoleMissing, eval_time: 1m}
      - alertname: CoterieRoleMissing
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, role: solver}
            exp_annotations: {summary: "No instance has the solver role"}

  - interval: 1m
    input_series:
      - {series: 'coterie_mirror_age_seconds{instance="a"}', values: 0+60x30}
      - {series: 'coterie_mirror_age_seconds{instance="b"}', values: 1x30}
    alert_rule_test:
      - {alertname: CoterieKafkaUnreachable, eval_time: 1m}
      - alertname: CoterieKafkaUnreachable
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a has not been current with Kafka for minutes"}

  - interval: 1m
    input_series:
      - {series: 'coterie_ingest_lag_records{instance="a"}', values: 200000+1000x30}
    alert_rule_test:
      - {alertname: CoterieIngestLagging, eval_time: 1m}
      - alertname: CoterieIngestLagging
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Ingest is behind and not catching up"}

  # One busy graph: every instance keeps up with its feed, and the graph's owner does not keep up with them.
  - interval: 1m
    input_series:
      - {series: 'coterie_ingest_lag_records{instance="a"}', values: 0x30}
      - {series: 'coterie_ingest_lag_batches{instance="a"}', values: 2000+100x30}
    alert_rule_test:
      - alertname: CoterieIngestLagging
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Ingest is behind and not catching up"}

  - interval: 1m
    input_series:
      - {series: 'coterie_solver_unpublished_age_seconds{instance="a"}', values: 0+60x30}
      - {series: 'coterie_solver_unpublished_age_seconds{instance="b"}', values: 0x30}
    alert_rule_test:
      - {alertname: CoterieChangesUnpublished, eval_time: 1m}
      - alertname: CoterieChangesUnpublished
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a holds changes that are in no version"}

  - interval: 1m
    input_series:
      - {series: 'coterie_solver_versions_total', values: 0+60x30}
      - {series: 'coterie_published_records_total', values: 0+60x4 240x26}
    alert_rule_test:
      - {alertname: CoteriePublisherStalled, eval_time: 1m}
      - alertname: CoteriePublisherStalled
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Versions are solved but do not reach the output topics"}

  - interval: 1m
    input_series:
      - {series: 'coterie_observations_rejected_total{reason="invalid_json"}', values: 0+50x30}
      - {series: 'coterie_observations_accepted_total', values: 0+1000x30}
    alert_rule_test:
      - {alertname: CoterieObservationsRejected, eval_time: 1m}
      - alertname: CoterieObservationsRejected
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "More than 1 in 100 observations is rejected"}

  - interval: 1m
    input_series:
      - {series: 'coterie_observations_rejected_total{reason="too_many_items"}', values: 0+5x30}
      - {series: 'coterie_observations_rejected_total{reason="self_pair"}', values: 0+5x30}
    alert_rule_test:
      - {alertname: CoterieGraphFull, eval_time: 1m}
      - alertname: CoterieGraphFull
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, reason: too_many_items}
            exp_annotations: {summary: "Valid observations are rejected as too_many_items"}

  - interval: 1m
    input_series:
      - {series: 'coterie_solver_graphs_halted{instance="a"}', values: 0 1x29}
      - {series: 'coterie_solver_graphs_halted{instance="b"}', values: 0x30}
    alert_rule_test:
      - {alertname: CoterieGraphHalted, eval_time: 1m}
      - alertname: CoterieGraphHalted
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a has stopped solving a graph"}

  - interval: 1m
    input_series:
      - {series: 'jvm_gc_live_data_size_bytes{job="coterie",instance="a"}', values: 90x30}
      - {series: 'jvm_gc_max_data_size_bytes{job="coterie",instance="a"}', values: 100x30}
      - {series: 'jvm_gc_live_data_size_bytes{job="coterie",instance="b"}', values: 80x30}
      - {series: 'jvm_gc_max_data_size_bytes{job="coterie",instance="b"}', values: 100x30}
    alert_rule_test:
      - {alertname: CoterieHeapNearlyFull, eval_time: 1m}
      - alertname: CoterieHeapNearlyFull
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, job: coterie, instance: a}
            exp_annotations: {summary: "Live data fills the heap of a"}

  - interval: 1m
    input_series:
      - {series: 'coterie_http_requests_seconds_count{status="500",route="/v1/graphs"}', values: 0+10x30}
      - {series: 'coterie_http_requests_seconds_count{status="200",route="/v1/graphs"}', values: 0+90x30}
    alert_rule_test:
      - {alertname: CoterieHttpErrors, eval_time: 1m}
      - alertname: CoterieHttpErrors
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "More than 1 in 20 API requests fails"}

  - interval: 1m
    input_series:
      - {series: 'coterie_ingest_restarts_total{instance="a"}', values: 0+2x30}
      - {series: 'coterie_ingest_restarts_total{instance="b"}', values: 0x12 1x17}
    alert_rule_test:
      - {alertname: CoterieIngestFailing, eval_time: 1m}
      - alertname: CoterieIngestFailing
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "Ingest on a fails again and again"}

  # A busy platform that is working off a backlog raises nothing.
  - interval: 1m
    input_series:
      - {series: coterie_ingest_lag_records, values: 900000-10000x30}
      - {series: coterie_solver_partitions, values: 4x30}
      - {series: coterie_mirror_age_seconds, values: 1x30}
      - {series: coterie_solver_versions_total, values: 0+60x30}
      - {series: coterie_published_records_total, values: 0+600x30}
      - {series: coterie_observations_accepted_total, values: 0+1000x30}
      - {series: 'coterie_observations_rejected_total{reason="self_pair"}', values: 0+5x30}
      - {series: 'coterie_http_requests_seconds_count{status="200",route="/v1/graphs"}', values: 0+90x30}
      - {series: 'coterie_http_requests_seconds_count{status="503",route="/health/ready"}', values: 0+90x30}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 20m}

  - interval: 1m
    input_series:
      - {series: 'coterie_unpublished_age_seconds{instance="a"}', values: 0+60x30}
      - {series: 'coterie_unpublished_age_seconds{instance="b"}', values: 3x30}
    alert_rule_test:
      - {alertname: CoterieWritesUnpublished, eval_time: 1m}
      - alertname: CoterieWritesUnpublished
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "A write that was accepted over five minutes ago is not published"}

  - interval: 1m
    input_series:
      - {series: 'coterie_stalled_seconds{topic="pairs"}', values: 0+60x30}
      - {series: 'coterie_stalled_seconds{topic="solutions"}', values: 2x30}
    alert_rule_test:
      - {alertname: CoteriePartitionStalled, eval_time: 1m}
      - alertname: CoteriePartitionStalled
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, topic: pairs}
            exp_annotations: {summary: "A partition of pairs stands still"}

  - interval: 1m
    input_series:
      - {series: 'coterie_transactions_hung', values: 1x30}
    alert_rule_test:
      - {alertname: CoterieTransactionHung, eval_time: 1m}
      - alertname: CoterieTransactionHung
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "A transaction hangs, and Coterie cannot end it"}

  - interval: 1m
    input_series:
      - {series: 'coterie_transaction_open_seconds', values: 0+60x30}
    alert_rule_test:
      - {alertname: CoterieTransactionOpen, eval_time: 1m}
      - alertname: CoterieTransactionOpen
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "An open transaction holds up the writes behind it"}

  - interval: 1m
    input_series:
      - {series: 'coterie_ready{instance="a"}', values: 0x30}
      - {series: 'coterie_ready{instance="b"}', values: 1x30}
    alert_rule_test:
      - {alertname: CoterieNotReady, eval_time: 1m}
      - alertname: CoterieNotReady
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a has not been ready for ten minutes"}

  - interval: 1m
    input_series:
      - {series: 'coterie_ingest_records_lost_total', values: 7x30}
      - {series: 'coterie_ingest_batches_lost_total', values: 0x30}
    alert_rule_test:
      - {alertname: CoterieInputLost, eval_time: 1m}
      - alertname: CoterieInputLost
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Observations were gone from Kafka before ingest read them"}

  - interval: 1m
    input_series:
      - {series: 'coterie_observations_outdated_total', values: 0+5x30}
      - {series: 'coterie_observations_accepted_total', values: 0+100x30}
    alert_rule_test:
      - {alertname: CoterieObservationsOutdated, eval_time: 1m}
      - alertname: CoterieObservationsOutdated
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "More than 1 in 100 observations is older than a deletion or retraction"}

  - interval: 1m
    input_series:
      - {series: 'coterie_ingest_waiting_batches{instance="a"}', values: 4x30}
    alert_rule_test:
      - {alertname: CoterieDeletionStalled, eval_time: 1m}
      - alertname: CoterieDeletionStalled
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "Observations on a have waited for a deletion for 15 minutes"}

  # A loss in a process that has run for long alerts for an hour.
  - interval: 10m
    input_series:
      - {series: 'coterie_ingest_records_lost_total', values: 0x9 7x20}
      - {series: 'coterie_ingest_batches_lost_total', values: 0x30}
    alert_rule_test:
      - {alertname: CoterieInputLost, eval_time: 90m}
      - alertname: CoterieInputLost
        eval_time: 120m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Observations were gone from Kafka before ingest read them"}
      - {alertname: CoterieInputLost, eval_time: 200m}

  - interval: 1m
    input_series:
      - {series: 'coterie_ingest_state_bytes{instance="a"}', values: 80+1x30}
      - {series: 'coterie_ingest_state_limit_bytes{instance="a"}', values: 100x30}
    alert_rule_test:
      - {alertname: CoterieStateNearlyFull, eval_time: 9m}
      - alertname: CoterieStateNearlyFull
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "The graphs of a will soon stop growing"}
