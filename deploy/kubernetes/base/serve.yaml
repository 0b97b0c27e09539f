# The review page and the HTTP interface. Put an ingress with TLS in front, and make the token first:
#   kubectl create secret generic scanwash-token --from-literal=token="$(openssl rand -hex 24)"
apiVersion: apps/v1
kind: Deployment
metadata:
  name: scanwash-serve
spec:
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: scanwash-serve}
  template:
    metadata:
      labels: {app: scanwash-serve}
    spec:
      securityContext: {runAsNonRoot: true, runAsUser: 9999, fsGroup: 9999}
      containers:
        - name: serve
          image: scanwash:0.1.0
          args: [scanwash, serve, --kafka, "kafka:9092", --out, /data/out, --state, /data/state,
                 --catalog, "jdbc:postgresql://scanwash-catalog/scanwash?user=scanwash",
                 --host, 0.0.0.0, --token-file, /secrets/token]
          env: [{name: PGPASSWORD, valueFrom: {secretKeyRef: {name: scanwash-catalog, key: password}}}]
          ports: [{name: http, containerPort: 8080}]
          readinessProbe:
            httpGet: {path: /api/openapi.json, port: http}
          resources:
            requests: {cpu: 500m, memory: 3Gi}
            limits: {memory: 3Gi}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: token, mountPath: /secrets, readOnly: true}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: scanwash-data}
        - name: token
          secret: {secretName: scanwash-token}
---
apiVersion: v1
kind: Service
metadata:
  name: scanwash-serve
spec:
  selector: {app: scanwash-serve}
  ports: [{name: http, port: 80, targetPort: http}]
