- $id: "1"
  circle:
    radius: 1
- $ref: "1"
- $id: "2"
  type: disputed
  data:
    type: card
    due: null
- $ref: "2"
