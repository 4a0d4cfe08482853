apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: tristim-metrics
  labels:
    app.kubernetes.io/name: tristim
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: tristim
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: monitoring
      ports:
        - port: metrics
