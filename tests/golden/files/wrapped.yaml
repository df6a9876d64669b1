- - circle:
      radius: 1
  - "2": {}
- - type: paid
    data:
      $version: 2
      cents: 1
  - type: disputed
    data:
      type: card
      due: null
