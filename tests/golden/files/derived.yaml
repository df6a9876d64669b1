- - {}
  - address:
      geo:
        lat: 1
- - city: Bergen
  - iban: NO93
