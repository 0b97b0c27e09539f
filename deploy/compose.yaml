# docker compose -f deploy/compose.yaml up --build
# It reads samples/, or the folder in INBOX. Results are in the volume "data", under out/.
# Only these containers can reach the catalog. PGPASSWORD sets its password at the first start.
x-scanwash: &scanwash
  image: scanwash:0.1.0
  pull_policy: never
  volumes: ["data:/data"]
  environment:
    PGPASSWORD: &password ${PGPASSWORD:-scanwash}
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      taskmanager.numberOfTaskSlots: 2
      taskmanager.memory.process.size: 4g
      taskmanager.memory.task.off-heap.size: 1g
      taskmanager.memory.managed.size: 64m
      taskmanager.memory.jvm-metaspace.size: 512m
      metrics.reporter.prom.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
      metrics.reporter.prom.port: 9249

services:
  kafka:
    image: apache/kafka:3.9.1
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1

  postgres:
    image: postgres:17
    volumes: ["postgres:/var/lib/postgresql/data"]
    environment: {POSTGRES_USER: scanwash, POSTGRES_PASSWORD: *password}
    healthcheck: {test: "pg_isready --host=127.0.0.1 --username=scanwash", interval: 2s, retries: 30}

  jobmanager:
    <<: *scanwash
    build: {context: .., dockerfile: deploy/Dockerfile, target: cpu}
    command: jobmanager
    ports: ["127.0.0.1:8081:8081"]

  taskmanager:
    <<: *scanwash
    command: taskmanager
    depends_on: [jobmanager]
    restart: unless-stopped
    deploy: {replicas: 2}

  stream:
    <<: *scanwash
    command: >-
      scanwash stream --kafka kafka:19092 --flink jobmanager:8081
      --catalog jdbc:postgresql://postgres/scanwash?user=scanwash
      --inbox /inbox --out /data/out --state /data/state -- --parallelism=3
    volumes: ["data:/data", "${INBOX:-../samples}:/inbox:ro"]
    depends_on:
      kafka: {condition: service_started}
      postgres: {condition: service_healthy}
      taskmanager: {condition: service_started}
    restart: on-failure
    stop_grace_period: 90s

  prometheus:
    image: prom/prometheus:v2.53.0
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./monitoring:/etc/prometheus:ro"]

  grafana:
    image: grafana/grafana:11.1.0
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./monitoring/grafana-source.yaml:/etc/grafana/provisioning/datasources/scanwash.yaml:ro
      - ./monitoring/grafana-provider.yaml:/etc/grafana/provisioning/dashboards/scanwash.yaml:ro
      - ./monitoring/dashboard.json:/var/lib/grafana/dashboards/scanwash.json:ro

volumes:
  data:
  kafka:
  postgres:
