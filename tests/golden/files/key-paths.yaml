$type: customer
$version: 2
address:
  city: Oslo
  geo:
    lat: 59.9
  zip: "0150"
id: 1
