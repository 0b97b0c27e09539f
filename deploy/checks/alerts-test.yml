# promtool test rules deploy/checks/alerts-test.yml
# Each alert is quiet on a healthy series, and fires once that series goes wrong.
rule_files: [../monitoring/alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="scanwash_stream_1a2b"}', values: 0+12x10 stale}
      - {series: 'flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="scanwash_retrain_1a2b"}', values: 0x30}
    alert_rule_test:
      - {alertname: ScanwashDown, eval_time: 10m, exp_alerts: []}
      - alertname: ScanwashDown
        eval_time: 14m
        exp_alerts:
          - exp_annotations: {summary: "No stream is running, or its JobManager is not scraped."}
  - interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_scanwash_retraining_failed', values: 0x10 1x10}
    alert_rule_test:
      - {alertname: ScanwashRetrainingFailed, eval_time: 9m, exp_alerts: []}
      - alertname: ScanwashRetrainingFailed
        eval_time: 12m
        exp_alerts:
          - exp_annotations: {summary: "The last retraining failed or was killed; run scanwash models show."}
  - interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_scanwash_scans', values: 0+60x1700}
      - {series: 'flink_taskmanager_job_task_operator_scanwash_reviews', values: 0+18x1440 25968+48x259}
    alert_rule_test:
      - {alertname: ScanwashReviews, eval_time: 24h, exp_alerts: []}
      - alertname: ScanwashReviews
        eval_time: 28h
        exp_alerts:
          - exp_annotations: {summary: "The share of rows that need review is 15 points above the week's; look at their reasons."}
  - interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_pendingBytes', values: 5x10 2000000000x20}
    alert_rule_test:
      - {alertname: ScanwashLag, eval_time: 15m, exp_alerts: []}
      - alertname: ScanwashLag
        eval_time: 25m
        exp_alerts:
          - exp_annotations: {summary: "More than 1 GB of scans is waiting; raise the parallelism."}
  - interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_scanwash_scans', values: 0+60x130}
      - {series: 'flink_taskmanager_job_task_operator_scanwash_rejects', values: 0+1x60 60+20x69}
    alert_rule_test:
      - {alertname: ScanwashRejects, eval_time: 60m, exp_alerts: []}
      - alertname: ScanwashRejects
        eval_time: 120m
        exp_alerts:
          - exp_annotations: {summary: "More than 5% of scans are rejected; read the rejects topic."}
  - interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_scanwash_expired', values: 0x10 3x10}
    alert_rule_test:
      - {alertname: ScanwashExpired, eval_time: 9m, exp_alerts: []}
      - alertname: ScanwashExpired
        eval_time: 12m
        exp_alerts:
          - exp_annotations: {summary: "Kafka's retention removed scans before they were read; the rejects topic says which offsets."}
  - interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_scanwash_unread_partitions', values: 0x10 2x10}
    alert_rule_test:
      - {alertname: ScanwashUnreadPartitions, eval_time: 9m, exp_alerts: []}
      - alertname: ScanwashUnreadPartitions
        eval_time: 12m
        exp_alerts:
          - exp_annotations: {summary: "Partitions were added to the scans topic; stop the job with a savepoint and resume it, to read them."}
  - interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_scanwash_scans', values: 0+60x130}
      - {series: 'flink_taskmanager_job_task_operator_scanwash_rejects', values: 0x130}
      - {series: 'flink_taskmanager_job_task_operator_scanwash_latency_millis_sum', values: 0+60000x60 3600000+6000000x69}
    alert_rule_test:
      - {alertname: ScanwashLatency, eval_time: 60m, exp_alerts: []}
      - alertname: ScanwashLatency
        eval_time: 120m
        exp_alerts:
          - exp_annotations: {summary: "A scan takes more than a minute from sending to its result."}
  - interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_scanwash_scans', values: 0+60x130}
      - {series: 'flink_taskmanager_job_task_operator_scanwash_confidence_sum', values: 0+5400x60 324000+3000x69}
    alert_rule_test:
      - {alertname: ScanwashConfidence, eval_time: 60m, exp_alerts: []}
      - alertname: ScanwashConfidence
        eval_time: 120m
        exp_alerts:
          - exp_annotations: {summary: "The engine is unsure of what it reads; look at the scans."}
  - interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_scanwash_drifting', values: 0x60 0+60x69}
    alert_rule_test:
      - {alertname: ScanwashDrift, eval_time: 60m, exp_alerts: []}
      - alertname: ScanwashDrift
        eval_time: 120m
        exp_alerts:
          - exp_annotations: {summary: "The share of confirmed totals or the confidence has fallen below what is usual; look at the scans, and run scanwash retrain."}
  - interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_scanwash_characters', values: 0+1000x130}
      - {series: 'flink_taskmanager_job_task_operator_scanwash_edits', values: 0+30x60 1800+400x69}
    alert_rule_test:
      - {alertname: ScanwashErrorRate, eval_time: 60m, exp_alerts: []}
      - alertname: ScanwashErrorRate
        eval_time: 120m
        exp_alerts:
          - exp_annotations: {summary: "CER on labelled scans is above 20%; consider scanwash models rollback."}
  - interval: 1m
    input_series:
      - {series: 'flink_jobmanager_job_numberOfCompletedCheckpoints', values: 0+12x30 360x40}
    alert_rule_test:
      - {alertname: ScanwashNoCheckpoints, eval_time: 30m, exp_alerts: []}
      - alertname: ScanwashNoCheckpoints
        eval_time: 60m
        exp_alerts:
          - exp_annotations: {summary: "No checkpoint has completed for ten minutes."}
