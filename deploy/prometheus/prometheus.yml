global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  # The alerts and the dashboard expect this job name. DNS finds every replica of a scaled Compose service.
  - job_name: coterie
    dns_sd_configs:
      - names: [ingest, solver, api]
        type: A
        port: 8080
