- op: 1
- op: true
- op: 7
  at: 1970-01-01T00:00:00.000Z
