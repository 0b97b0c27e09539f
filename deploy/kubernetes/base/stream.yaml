# Needs version 1.12 or later of Flink's Kubernetes operator. With 1.11, a last-state upgrade can
# bring back the old job (FLINK-37571).
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: scanwash
spec:
  image: scanwash:0.1.0
  flinkVersion: v2_0
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "4"
    taskmanager.memory.task.off-heap.size: 2g
    taskmanager.memory.managed.size: 64m
    taskmanager.memory.jvm-metaspace.size: 512m
    execution.buffer-timeout.interval: 0 ms
    execution.checkpointing.interval: 5s
    execution.checkpointing.dir: file:///data/flink/checkpoints
    execution.checkpointing.savepoint-dir: file:///data/flink/savepoints
    execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
    high-availability.type: kubernetes
    high-availability.storageDir: file:///data/flink/ha
    restart-strategy.type: exponential-delay
    metrics.reporter.prom.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prom.port: "9249"
  podTemplate:
    metadata:
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9249"}
    spec:
      securityContext: {runAsNonRoot: true, runAsUser: 9999, fsGroup: 9999}
      containers:
        - name: flink-main-container
          env: [{name: PGPASSWORD, valueFrom: {secretKeyRef: {name: scanwash-catalog, key: password}}}]
          volumeMounts: [{name: data, mountPath: /data}]
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: scanwash-data}
  jobManager:
    replicas: 2
    resource: {cpu: 1, memory: 2g}
  taskManager:
    resource: {cpu: 4, memory: 8g}
  job:
    jarURI: local:///opt/scanwash/scanwash-job.jar
    args: [--kafka, "kafka:9092", --out, /data/out, --state, /data/state,
           --catalog, "jdbc:postgresql://scanwash-catalog/scanwash?user=scanwash"]
    parallelism: 8
    upgradeMode: savepoint
