global:
  scrape_interval: 15s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: flink
    dns_sd_configs:
      - {names: [jobmanager, taskmanager], type: A, port: 9249}
    # Beam's counters have no labels, so the model comes in their names. This makes it a label.
    metric_relabel_configs:
      - source_labels: [__name__]
        regex: &by_model flink_taskmanager_job_task_operator_scanwash_model_([^_]+)_(.+)
        target_label: model
        replacement: $1
      - source_labels: [__name__]
        regex: *by_model
        target_label: __name__
        replacement: scanwash_$2
