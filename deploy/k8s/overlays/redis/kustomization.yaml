# A Redis that shares uploads between replicas. It needs the Secret tristim-redis, with the key "password".
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tristim
bases:
  - ../../base
resources:
  - redis.yaml
  - network-policies.yaml
patchesStrategicMerge:
  - use-redis.yaml
