# For promtool test rules. A counter written 0+6x60 rises by 6 a minute.
rule_files: [rules.yaml]
evaluation_interval: 1m
tests:
  - name: Just within each threshold, with short bursts of shedding and store errors
    interval: 1m
    input_series:
      - series: 'up{job="tristim", namespace="tristim", pod="a"}'
        values: 1+0x60
      - series: 'up{job="tristim", namespace="tristim", pod="b"}'
        values: 1+0x60
      - series: 'grpc_server_processing_duration_seconds_count{job="tristim", namespace="tristim", pod="a", statusCode="OK"}'
        values: 0+1000x60
      - series: 'grpc_server_processing_duration_seconds_count{job="tristim", namespace="tristim", pod="a", statusCode="NOT_FOUND"}'
        values: 0+500x60
      - series: 'grpc_server_processing_duration_seconds_count{job="tristim", namespace="tristim", pod="a", statusCode="INTERNAL"}'
        values: 0+10x60
      - series: 'tristim_shed_total{job="tristim", namespace="tristim", pod="a", limit="streams"}'
        values: 0+5x3 15+0x56
      - series: 'tristim_workers{job="tristim", namespace="tristim", pod="a"}'
        values: 2+0x60
      - series: 'tristim_worker_busy_seconds_total{job="tristim", namespace="tristim", pod="a"}'
        values: 0+102x60
      - series: 'tristim_queue_wait_seconds_bucket{job="tristim", namespace="tristim", pod="a", le="0.5"}'
        values: 0+995x60
      - series: 'tristim_queue_wait_seconds_bucket{job="tristim", namespace="tristim", pod="a", le="1.0"}'
        values: 0+1000x60
      - series: 'tristim_queue_wait_seconds_bucket{job="tristim", namespace="tristim", pod="a", le="+Inf"}'
        values: 0+1000x60
      - series: 'tristim_vector_bits{job="tristim", namespace="tristim", pod="a"}'
        values: 0 256+0x59
      - series: 'cache_evictions_total{job="tristim", namespace="tristim", pod="a", cache="links"}'
        values: 0+20x60
      - series: 'cache_gets_total{job="tristim", namespace="tristim", pod="a", cache="links", result="hit"}'
        values: 0+70x60
      - series: 'cache_gets_total{job="tristim", namespace="tristim", pod="a", cache="links", result="miss"}'
        values: 0+30x60
      - series: 'jvm_gc_pause_seconds_sum{job="tristim", namespace="tristim", pod="a"}'
        values: 0+9x60
      - series: 'tristim_store_operations_total{job="tristim", namespace="tristim", pod="a", operation="put", result="error"}'
        values: 0+1x2 2+0x57
      - series: 'tristim_store_operations_total{job="tristim", namespace="tristim", pod="a", operation="get", result="corrupt"}'
        values: 0+0x60
    promql_expr_test:
      - expr: count by (alertname) (max_over_time(ALERTS{alertstate="firing"}[1h]))
        eval_time: 45m
        exp_samples: []

  - name: Just past each threshold
    interval: 1m
    input_series:
      - series: 'up{job="tristim", namespace="tristim", pod="a"}'
        values: 1+0x60
      - series: 'up{job="tristim", namespace="tristim", pod="b"}'
        values: 0+0x60
      - series: 'grpc_server_processing_duration_seconds_count{job="tristim", namespace="tristim", pod="a", statusCode="OK"}'
        values: 0+1000x60
      - series: 'grpc_server_processing_duration_seconds_count{job="tristim", namespace="tristim", pod="a", statusCode="NOT_FOUND"}'
        values: 0+500x60
      - series: 'grpc_server_processing_duration_seconds_count{job="tristim", namespace="tristim", pod="a", statusCode="INTERNAL"}'
        values: 0+20x60
      - series: 'tristim_shed_total{job="tristim", namespace="tristim", pod="a", limit="streams"}'
        values: 0+1x60
      - series: 'tristim_workers{job="tristim", namespace="tristim", pod="a"}'
        values: 2+0x60
      - series: 'tristim_worker_busy_seconds_total{job="tristim", namespace="tristim", pod="a"}'
        values: 0+114x60
      - series: 'tristim_queue_wait_seconds_bucket{job="tristim", namespace="tristim", pod="a", le="0.5"}'
        values: 0+950x60
      - series: 'tristim_queue_wait_seconds_bucket{job="tristim", namespace="tristim", pod="a", le="1.0"}'
        values: 0+1000x60
      - series: 'tristim_queue_wait_seconds_bucket{job="tristim", namespace="tristim", pod="a", le="+Inf"}'
        values: 0+1000x60
      - series: 'tristim_vector_bits{job="tristim", namespace="tristim", pod="a"}'
        values: 0+0x60
      - series: 'cache_evictions_total{job="tristim", namespace="tristim", pod="a", cache="links"}'
        values: 0+30x60
      - series: 'cache_gets_total{job="tristim", namespace="tristim", pod="a", cache="links", result="hit"}'
        values: 0+70x60
      - series: 'cache_gets_total{job="tristim", namespace="tristim", pod="a", cache="links", result="miss"}'
        values: 0+30x60
      - series: 'jvm_gc_pause_seconds_sum{job="tristim", namespace="tristim", pod="a"}'
        values: 0+15x60
      - series: 'tristim_store_operations_total{job="tristim", namespace="tristim", pod="a", operation="put", result="error"}'
        values: 0+1x60
      - series: 'tristim_store_operations_total{job="tristim", namespace="tristim", pod="a", operation="get", result="corrupt"}'
        values: 0+0x39 1+0x20
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 45m
        exp_samples:
          - {labels: '{alertname="TristimReplicaDown"}', value: 1}
          - {labels: '{alertname="TristimCallsFailing"}', value: 1}
          - {labels: '{alertname="TristimShedding"}', value: 1}
          - {labels: '{alertname="TristimSaturated"}', value: 1}
          - {labels: '{alertname="TristimQueueSlow"}', value: 1}
          - {labels: '{alertname="TristimScalarKernels"}', value: 1}
          - {labels: '{alertname="TristimLinkCacheTooSmall"}', value: 1}
          - {labels: '{alertname="TristimCollectingGarbage"}', value: 1}
          - {labels: '{alertname="TristimStoreFailing"}', value: 1}
          - {labels: '{alertname="TristimStoreCorrupt"}', value: 1}

  - name: No replica answers
    interval: 1m
    input_series:
      - series: 'up{job="tristim", namespace="tristim", pod="a"}'
        values: 0+0x60
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 45m
        exp_samples:
          - {labels: '{alertname="TristimDown"}', value: 1}
          - {labels: '{alertname="TristimReplicaDown"}', value: 1}

  - name: There is no replica
    interval: 1m
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 45m
        exp_samples:
          - {labels: '{alertname="TristimDown"}', value: 1}
