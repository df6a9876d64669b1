$id: "1"
links:
  $id: "2"
  $values:
    - $ref: "1"
    - links:
        $ref: "2"
      shapes:
        $id: "3"
        a:
          $id: "4"
          $type: circle
          $version: 2
          radius: 1.5
        $$values:
          $ref: "4"
      marks:
        $id: "5"
        $values:
          - 1
      data:
        $id: "6"
        $$id: mine
        $$$ref: 2
        self:
          $ref: "6"
shapes:
  $ref: "3"
marks:
  $ref: "5"
data:
  $ref: "6"
