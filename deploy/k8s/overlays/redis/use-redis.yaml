apiVersion: apps/v1
kind: Deployment
metadata:
  name: tristim
spec:
  template:
    spec:
      containers:
        - name: tristim
          env:
            - name: TRISTIM_STORE
              value: redis://tristim-redis:6379
            - name: TRISTIM_STORE_PASSWORD_FILE
              value: /etc/tristim/redis/password
          volumeMounts:
            - name: redis
              mountPath: /etc/tristim/redis
              readOnly: true
      volumes:
        - name: redis
          secret:
            secretName: tristim-redis
