apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: tristim-to-redis
  labels:
    app.kubernetes.io/name: tristim
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: tristim
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: tristim-redis
      ports:
        - port: redis
    # DNS, at any address: clusters run it in a pod, on the node or outside.
    - ports:
        - port: 53
          protocol: UDP
        - port: 53
          protocol: TCP
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: tristim-redis
  labels:
    app.kubernetes.io/name: tristim-redis
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: tristim-redis
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: tristim
      ports:
        - port: redis
