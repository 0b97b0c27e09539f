apiVersion: 1
providers:
  - {name: scanwash, options: {path: /var/lib/grafana/dashboards}}
