# The catalog. For a managed PostgreSQL, leave this out and change --catalog. Make the password first:
#   kubectl create secret generic scanwash-catalog --from-literal=password="$(openssl rand -hex 24)"
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: scanwash-catalog
spec:
  serviceName: scanwash-catalog
  selector:
    matchLabels: {app: scanwash-catalog}
  template:
    metadata:
      labels: {app: scanwash-catalog}
    spec:
      securityContext: {runAsNonRoot: true, runAsUser: 999, fsGroup: 999, fsGroupChangePolicy: OnRootMismatch}
      containers:
        - name: postgres
          image: postgres:17
          env:
            - {name: POSTGRES_USER, value: scanwash}
            - {name: POSTGRES_PASSWORD, valueFrom: {secretKeyRef: {name: scanwash-catalog, key: password}}}
            - {name: PGDATA, value: /var/lib/postgresql/data/catalog}
          ports: [{name: postgres, containerPort: 5432}]
          readinessProbe:
            exec: {command: [pg_isready, --host=127.0.0.1, --username=scanwash]}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
          volumeMounts: [{name: catalog, mountPath: /var/lib/postgresql/data}]
  volumeClaimTemplates:
    - metadata: {name: catalog}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 50Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: scanwash-catalog
spec:
  selector: {app: scanwash-catalog}
  ports: [{name: postgres, port: 5432, targetPort: postgres}]
