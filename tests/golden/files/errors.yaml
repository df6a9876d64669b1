$type: TypeError
message: outer
cause:
  $type: AggregateError
  message: many
  errors:
    - $type: Error
      message: a
    - code: 1
