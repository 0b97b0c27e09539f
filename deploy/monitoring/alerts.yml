# Beam's counters reach Prometheus as gauges that only rise, so rate() applies.
groups:
  - name: scanwash
    rules:
      # Every other rule needs a live series, and a job that has ended leaves none.
      - alert: ScanwashDown
        expr: absent(flink_jobmanager_job_numberOfCompletedCheckpoints{job_name=~"scanwash.stream.*"})
        for: 2m
        annotations:
          summary: "No stream is running, or its JobManager is not scraped."
      - alert: ScanwashRetrainingFailed
        expr: max(flink_taskmanager_job_task_operator_scanwash_retraining_failed) > 0
        annotations:
          summary: "The last retraining failed or was killed; run scanwash models show."
      - alert: ScanwashReviews
        expr: sum(rate(flink_taskmanager_job_task_operator_scanwash_reviews[3h])) / (sum(rate(flink_taskmanager_job_task_operator_scanwash_scans[3h])) > 0.005) - sum(rate(flink_taskmanager_job_task_operator_scanwash_reviews[7d])) / sum(rate(flink_taskmanager_job_task_operator_scanwash_scans[7d])) > 0.15
        for: 30m
        annotations:
          summary: "The share of rows that need review is 15 points above the week's; look at their reasons."
      - alert: ScanwashLag
        expr: sum(flink_taskmanager_job_task_operator_pendingBytes) > 1e9
        for: 10m
        annotations:
          summary: "More than 1 GB of scans is waiting; raise the parallelism."
      - alert: ScanwashRejects
        expr: sum(rate(flink_taskmanager_job_task_operator_scanwash_rejects[30m])) / (sum(rate(flink_taskmanager_job_task_operator_scanwash_rejects[30m])) + sum(rate(flink_taskmanager_job_task_operator_scanwash_scans[30m]))) > 0.05
        for: 10m
        annotations:
          summary: "More than 5% of scans are rejected; read the rejects topic."
      - alert: ScanwashExpired
        expr: sum(flink_taskmanager_job_task_operator_scanwash_expired) > 0
        annotations:
          summary: "Kafka's retention removed scans before they were read; the rejects topic says which offsets."
      - alert: ScanwashUnreadPartitions
        expr: sum(flink_taskmanager_job_task_operator_scanwash_unread_partitions) > 0
        annotations:
          summary: "Partitions were added to the scans topic; stop the job with a savepoint and resume it, to read them."
      - alert: ScanwashLatency
        expr: sum(rate(flink_taskmanager_job_task_operator_scanwash_latency_millis_sum[30m])) / (sum(rate(flink_taskmanager_job_task_operator_scanwash_rejects[30m])) + sum(rate(flink_taskmanager_job_task_operator_scanwash_scans[30m]))) / 1000 > 60
        for: 10m
        annotations:
          summary: "A scan takes more than a minute from sending to its result."
      - alert: ScanwashConfidence
        expr: sum(rate(flink_taskmanager_job_task_operator_scanwash_confidence_sum[30m])) / sum(rate(flink_taskmanager_job_task_operator_scanwash_scans[30m])) < 70
        for: 10m
        annotations:
          summary: "The engine is unsure of what it reads; look at the scans."
      - alert: ScanwashDrift
        expr: sum(rate(flink_taskmanager_job_task_operator_scanwash_drifting[30m])) > 0
        for: 10m
        annotations:
          summary: "The share of confirmed totals or the confidence has fallen below what is usual; look at the scans, and run scanwash retrain."
      - alert: ScanwashErrorRate
        expr: 100 * sum(rate(flink_taskmanager_job_task_operator_scanwash_edits[30m])) / sum(rate(flink_taskmanager_job_task_operator_scanwash_characters[30m])) > 20
        for: 10m
        annotations:
          summary: "CER on labelled scans is above 20%; consider scanwash models rollback."
      - alert: ScanwashNoCheckpoints
        expr: changes(flink_jobmanager_job_numberOfCompletedCheckpoints[10m]) == 0
        for: 10m
        annotations:
          summary: "No checkpoint has completed for ten minutes."
