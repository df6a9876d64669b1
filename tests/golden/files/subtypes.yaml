- - $type: circle
    $version: 2
    radius: 1.5
  - {}
- kind: note
- - $type: circle
    $version: 2
    radius: 1.5
  - "1"
  - 1
  - - true
