// Which types suit which members.
import { DontSerialize, Key, Serialize, t } from 'satsuma';

enum Level {
  Low,
  High,
}
enum Color {
  Red = 'red',
  Blue = 'blue',
}
type Role = 'admin' | 'guest';
type Email = string & { readonly brand: 'email' };
interface Settings {
  theme: string;
  size?: number;
}
class Line {
  sku = '';
}
class GiftLine extends Line {
  message = '';
}

export class Accepted {
  @Serialize bare = '';
  @Serialize() called = '';
  @DontSerialize hidden = () => 0;
  @DontSerialize() hiddenToo = new WeakMap();
  @Key('order_id', { aliases: ['id'] }) @Serialize(BigInt) id = 0n;
  @Serialize(String) readonly fixed: string = '';
  @Serialize(String) readonly constant = 'circle';
  @Serialize(Boolean) readonly flag = true;
  @Serialize(String) private secret = '';
  @Serialize(Number) protected count = 0;
  @Serialize(String) maybe?: string;
  @Serialize(t.optional(String)) note?: string;
  @Serialize(t.optional(String)) defaulted = 'none';
  @Serialize(t.optional(t.nullable(Date))) closed?: Date | null;
  @Serialize(t.literal('admin', 'guest')) role: Role = 'guest';
  @Serialize(String) looseRole: Role = 'guest';
  @Serialize([String]) roles: Role[] = [];
  @Serialize(t.nullable(String)) email: Email | null = null;
  @Serialize(t.int) die: 1 | 2 | 3 = 1;
  @Serialize(t.enum(Level)) level = Level.Low;
  @Serialize(t.enum(Color, { by: 'value' })) color = Color.Red;
  @Serialize(Number) rawLevel = Level.Low;
  @Serialize(t.set(String)) colors: ReadonlySet<Color> = new Set();
  @Serialize(t.map(String, [Line])) byRole = new Map<Role, readonly Line[]>();
  @Serialize(t.record(Number)) counts: Record<string, number> = {};
  @Serialize(t.record(Number)) countsByRole!: Record<Role, number>;
  @Serialize(t.record(Number)) someCounts: Partial<Record<Role, number>> = {};
  @Serialize([Line]) lines: readonly Line[] = [];
  @Serialize(GiftLine) gift!: Line;
  @Serialize(t.tuple(String, Number)) pair!: readonly [Role, number];
  @Serialize([Number]) point: [number, number] = [0, 0];
  @Serialize(t.union(String, Number)) either: string | number = 0;
  @Serialize(t.object({ theme: String, size: t.optional(Number) })) settings!: Settings;
  @Serialize(t.object({ role: String, rest: t.any })) mixed!: { role: Role; rest: Settings };
  @Serialize(t.any) anySettings!: Settings;
  @Serialize(t.any) unknown: unknown;
  @Serialize(t.optional(t.any)) maybeSettings?: Settings;
  @Serialize([t.any]) manySettings: Settings[] = [];
  @Serialize(t.record(t.any)) settingsByName: Record<string, Settings> = {};
  @Serialize(t.record(t.any)) openSettings!: Settings;
  @Serialize(t.map(String, t.any)) settingsMap = new Map<string, Settings>();
  @Serialize(Uint8Array) bytes: Uint8Array = new Uint8Array();
  @Serialize(Float32Array) vertices = new Float32Array();
  @Serialize(ArrayBuffer) buffer = new ArrayBuffer(0);
  @Serialize(RegExp) pattern = /a/;
  @Serialize(Number) accessor stock = 0;

  @Serialize(Number) get total() {
    return this.count + this.secret.length;
  }
  @Serialize get bareTotal() {
    return 0;
  }
  @Serialize(String) set label(value: string) {
    this.secret = value;
  }
  get label() {
    return this.secret;
  }
}

export class Refused {
  // @ts-expect-error A number is not a string.
  @Serialize(Number) name!: string;
  // @ts-expect-error A bigint is not a number.
  @Serialize(BigInt) id = 0;
  // @ts-expect-error The member cannot hold null.
  @Serialize(t.nullable(String)) title = '';
  // @ts-expect-error Optional is not nullable.
  @Serialize(t.nullable(String)) note?: string;
  // @ts-expect-error The items cannot be null.
  @Serialize([t.nullable(String)]) words: string[] = [];
  // @ts-expect-error The member cannot hold a number.
  @Serialize(t.union(String, Number)) either = '';
  // @ts-expect-error One line is not an array.
  @Serialize(Line) lines: Line[] = [];
  // @ts-expect-error An array is not one line.
  @Serialize([Line]) line = new Line();
  // @ts-expect-error An array is not a set.
  @Serialize([String]) tags = new Set<string>();
  // @ts-expect-error A record is not a map.
  @Serialize(t.record(Number)) counts = new Map<string, number>();
  // @ts-expect-error A record is not an array.
  @Serialize(t.record(t.any)) list: number[] = [];
  // @ts-expect-error The keys differ.
  @Serialize(t.map(Number, Line)) byName = new Map<string, Line>();
  // @ts-expect-error The items differ.
  @Serialize([Number]) names: string[] = [];
  // @ts-expect-error The places are swapped.
  @Serialize(t.tuple(Number, String)) pair!: [string, number];
  // @ts-expect-error A place is missing.
  @Serialize(t.tuple(Number)) point!: [number, number];
  // @ts-expect-error A Line need not be a GiftLine.
  @Serialize(Line) gift!: GiftLine;
  // @ts-expect-error 'root' is no Role.
  @Serialize(t.literal('admin', 'root')) role: Role = 'admin';
  // @ts-expect-error Another enum.
  @Serialize(t.enum(Color)) level = Level.Low;
  // @ts-expect-error theme is missing.
  @Serialize(t.object({ size: Number })) settings!: Settings;
  // @ts-expect-error A Date is not text.
  @Serialize(t.date()) placed = '';
  // @ts-expect-error Another kind of typed array.
  @Serialize(Float64Array) vertices = new Float32Array();
  // @ts-expect-error A forward reference is checked too.
  @Serialize(() => Line) later = new Date();
  // @ts-expect-error An accessor is checked too.
  @Serialize(String) accessor stock = 0;
  // @ts-expect-error A getter is checked too.
  @Serialize(String) get total() {
    return 0;
  }
}
