- buffer:
    $id: "1"
    $values: !!binary AAECAwQFBgcICQoL
  byteOffset: 1
  length: 6
- buffer:
    $ref: "1"
  byteOffset: 4
  length: 2
- $id: "2"
  $values: !!binary Dg8=
- $ref: "2"
