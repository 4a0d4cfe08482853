apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: tristim
  labels:
    app.kubernetes.io/name: tristim
spec:
  groups:
    - name: tristim
      rules:
        - alert: TristimDown
          expr: absent(up{job="tristim", namespace="tristim"} == 1)
          for: 2m
          labels:
            severity: critical
          annotations:
            summary: No replica of Tristim answers.
            description: Look at the pods' events and logs. If they run, check that Prometheus may reach the metrics port.

        - alert: TristimReplicaDown
          expr: up{job="tristim"} == 0
          for: 5m
          labels:
            severity: warning
          annotations:
            summary: A replica of Tristim does not answer.
            description: "{{ $labels.pod }} cannot be scraped. An unsound setting is named in the last line of its log."

        # The other codes are the caller's mistakes, or shedding.
        - alert: TristimCallsFailing
          expr: |
            sum by (namespace) (rate(grpc_server_processing_duration_seconds_count{job="tristim", statusCode=~"INTERNAL|UNKNOWN|DATA_LOSS"}[5m]))
              / sum by (namespace) (rate(grpc_server_processing_duration_seconds_count{job="tristim"}[5m]))
              > 0.01
          for: 5m
          labels:
            severity: critical
          annotations:
            summary: Calls fail inside Tristim.
            description: "{{ $value | humanizePercentage }} of calls end in a fault of the server. The log has the cause."

        - alert: TristimShedding
          expr: sum by (namespace, limit) (rate(tristim_shed_total{job="tristim"}[2m])) > 0
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: Tristim keeps turning calls away.
            description: "Calls are shed at the limit {{ $labels.limit }}. Add replicas, or raise it and the memory."

        - alert: TristimSaturated
          expr: |
            sum by (namespace) (rate(tristim_worker_busy_seconds_total{job="tristim"}[5m]))
              / sum by (namespace) (tristim_workers{job="tristim"})
              > 0.9
          for: 15m
          labels:
            severity: warning
          annotations:
            summary: Tristim's workers have no time to spare.
            description: "They are {{ $value | humanizePercentage }} busy. Check whether the autoscaler is at its maximum, or pods are pending."

        - alert: TristimQueueSlow
          expr: histogram_quantile(0.99, sum by (namespace, pod, le) (rate(tristim_queue_wait_seconds_bucket{job="tristim"}[5m]))) > 0.5
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: Work waits long for a worker.
            description: "On {{ $labels.pod }}, one task in a hundred waits {{ $value | humanizeDuration }}. If other replicas are idle, clients are not balancing."

        - alert: TristimScalarKernels
          expr: tristim_vector_bits{job="tristim"} == 0
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: A replica of Tristim runs without vectors.
            description: "{{ $labels.pod }} gives the same colours, but slowly. Its log says why."

        - alert: TristimLinkCacheTooSmall
          expr: |
            sum by (namespace) (rate(cache_evictions_total{job="tristim", cache="links"}[10m]))
              / sum by (namespace) (rate(cache_gets_total{job="tristim", cache="links"}[10m]))
              > 0.25
          for: 30m
          labels:
            severity: warning
          annotations:
            summary: Tristim keeps compiling links that it has evicted.
            description: "{{ $value | humanizePercentage }} of look-ups evict a link. Raise the heap or TRISTIM_LINK_CACHE_BYTES."

        - alert: TristimCollectingGarbage
          expr: sum by (namespace, pod) (rate(jvm_gc_pause_seconds_sum{job="tristim"}[5m])) > 0.2
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: A replica of Tristim is short of heap.
            description: "{{ $labels.pod }} is paused {{ $value | humanizePercentage }} of the time. Raise the heap, or lower the caches."

        - alert: TristimStoreFailing
          expr: sum by (namespace) (rate(tristim_store_operations_total{job="tristim", result="error"}[5m])) > 0
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: Tristim cannot use its shared store.
            description: Inline profiles and cached links still work, but clients must send a profile to each replica.

        - alert: TristimStoreCorrupt
          expr: sum by (namespace) (increase(tristim_store_operations_total{job="tristim", result="corrupt"}[15m])) > 0
          labels:
            severity: warning
          annotations:
            summary: A stored profile does not match its hash.
            description: It was not used. Find out what else writes to the store.
