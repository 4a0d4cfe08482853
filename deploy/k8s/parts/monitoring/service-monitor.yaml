apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: tristim
  labels:
    app.kubernetes.io/name: tristim
spec:
  # Every query selects job="tristim".
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels:
      app.kubernetes.io/name: tristim
  endpoints:
    - port: metrics
      path: /metrics
      interval: 15s
      # Keeps the gRPC "service" label, which that of the Kubernetes Service would displace.
      honorLabels: true
