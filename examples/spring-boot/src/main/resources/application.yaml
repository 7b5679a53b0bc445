spring:
  application:
    name: shop
server:
  address: 127.0.0.1
logging:
  level:
    io.flintlog.example: info
management:
  endpoints:
    web:
      exposure:
        include: loggers, metrics
flintlog:
  access-log:
    enabled: true
  redact:
    keys: [password, authorization]
    patterns: [card, email]
  sink:
    console:
      level: trace,access=off
    access:
      type: file
      path: logs/access.log
      format: apache
      level: off,access=info
    # To ship to an OpenTelemetry Collector as well:
    # otlp:
    #   url: http://localhost:4318
