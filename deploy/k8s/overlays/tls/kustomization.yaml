# TLS from the Secret tristim-tls, and bearer tokens from the key "tokens" of the Secret tristim-tokens.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tristim
bases:
  - ../../base
patchesStrategicMerge:
  - use-secrets.yaml
