import { DontSerialize, Serialize, t } from 'satsuma';

@Serialize()
export class Line {
  @Serialize(String) sku!: string;
  @Serialize(t.int) quantity = 1;
}

@Serialize()
export class Order {
  @Serialize(Date) placed!: Date;
  @Serialize([Line]) lines: Line[] = [];
  @DontSerialize margin = 0.2;

  get units() {
    return this.lines.reduce((sum, line) => sum + line.quantity, 0);
  }
}

@Serialize()
export class Paging {
  @Serialize(t.int) page = 1;
  @Serialize(Boolean) descending = false;
}
