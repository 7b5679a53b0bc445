Configuration:
  status: "off"
  Properties:
    Property:
      - name: line
        value: "%-5p %c – %m%n"
  Appenders:
    Console:
      name: OUT
      PatternLayout: {pattern: "${line}", charset: UTF-8}
    File:
      - name: DB
        fileName: ${sys:dir}/db.log
        PatternLayout: {Pattern: "db ${line}", charset: UTF-8}
      - name: ERRORS
        fileName: ${sys:dir}/errors.log
        ThresholdFilter: {level: error}
        PatternLayout: {charset: UTF-8}
  Loggers:
    Logger:
      - name: shop.db
        level: debug
        additivity: false
        AppenderRef: {ref: DB}
      - {name: shop.audit, level: "off"}
    Root:
      level: info
      AppenderRef:
        - ref: OUT
        - ref: ERRORS
