import { annotate, Key, Serialize, t } from '@satsuma/core';
import { Proto } from '@satsuma/protobuf';
import { Card, Line, Payment } from './models';

function named(name: string) {
  const Class = class {
    id = 0;
  };
  Object.defineProperty(Class, 'name', { value: name });
  return annotate(Class, { members: { id: { type: Number, meta: { proto: { number: 1 } } } } });
}

@Serialize()
class Page<T> {
  @Proto(1) @Serialize([t.param(0)]) items: T[] = [];
}

/** Names that clash, or that a .proto file does not allow. */
@Serialize()
export class Awkward {
  @Proto(1) @Key('first name') a = '';
  @Proto(2) @Key('first_name') b = '';
  @Proto(3) @Key('firstName') c = '';
  @Proto(4) @Key('1; }\nmessage Injected {') d = '';
  @Proto(5) @Key('') e = '';
  @Proto(6) @Key('名前') f = '';
  @Proto(7) message = '';
  @Proto(8) @Serialize(t.record(named('TagsEntry'))) tags = {};
  @Proto(9) TagsEntry = '';
  @Proto(10) @Serialize([named('string')]) strings = [];
  @Proto(11) @Serialize([named('google')]) googles = [];
  @Proto(12) @Serialize([named('Line')]) others = [];
  @Proto(13) @Serialize([Line]) lines = [];
  @Proto(14) @Serialize(t.enum({ Some: 1, None: 0, Nothing: 0, NONE: 2, option: 3 })) line = 0;
  @Proto(15) @Serialize(t.enum({ None: 0, SizeNone: 1, 'a b': 2, Line: 3 })) size = 0;
  @Proto(16) @Serialize(t.generic(Page<Line>, Line)) page = new Page<Line>();
  @Proto(17) @Serialize([Card]) cards = [];
  @Proto(18) @Serialize([Payment]) payments = [];
  @Proto(19) @Serialize(t.record(Date)) dates = {};
  @Proto(20) @Serialize(t.record(named('LabelsEntry'))) labels = {};
}
