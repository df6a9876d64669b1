- - base id: 1
    display_name: ñ€🚲
    price:
      cents: 250
    city: Leeds
  - base id: 1
    display_name: ñ€🚲
    price: null
    city: Leeds
- known: 1
  later:
    - true
- items:
    - city: Leeds
