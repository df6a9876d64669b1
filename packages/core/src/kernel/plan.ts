import { annotationError } from '../base/wording';
import type { UnknownKeys } from '../archive/descriptions';
import type { Codec, Load, Save, Visit } from '../contract/codec';
import type { Compiler, Scope } from '../contract/compiler';
import type { ClassModel } from '../contract/model';
import type {
  Constructor,
  Field,
  KeyPolicy,
  KeyTaker,
  RecordCodec,
  RecordPlan,
  Subtypes,
} from '../contract/plan';
import { Loop } from './field-loop';
import { takeSpecialKey } from './special-keys';

/** A plan of plain objects. `classPlan` turns one into the plan of a class. */
export class Plan implements RecordPlan {
  declare successor?: RecordPlan;
  declare origin?: RecordPlan;
  declare subtypes?: Subtypes;
  declare unknownKeys: UnknownKeys | undefined;
  declare nulls: 'absent' | undefined;
  fields: readonly Field[] = [];
  readonly takers: KeyTaker[] = [];
  declare checkFields?: (value: object) => void;
  declare checkLoaded?: (value: object) => void;
  Plain?: Constructor = Object;
  declare assemble?: (plan: RecordPlan) => RecordCodec;
  declare record: RecordCodec;
  checkOther: RecordPlan['checkOther'] = () => {};
  construct: RecordPlan['construct'] = () => ({});
  private linking: 'under way' | 'done' | undefined;

  constructor(
    readonly compiler: Compiler,
    readonly name: string,
    private readonly resolveFields: (plan: RecordPlan) => Field[],
    readonly model: ClassModel | undefined = undefined,
    readonly scope: Scope = { args: [], types: [] },
  ) {
    this.unknownKeys = model?.options.unknownKeys ?? compiler.options.unknownKeys;
    this.nulls = model?.options.nulls ?? compiler.options.nulls;
    compiler.later(() => this.link(), model && '');
  }

  link(): void {
    const { compiler } = this;
    if (this.linking === 'under way')
      throw annotationError('A class cannot flatten itself, nor a type be derived from itself.');
    if (this.linking) return;
    this.linking = 'under way';
    try {
      this.fields = this.resolveFields(this);
      compiler.attempt(this.name, () => this.linkRecord());
    } finally {
      this.linking = 'done';
    }
  }

  policy(): KeyPolicy {
    return {
      unknownKeys: this.unknownKeys,
      take: (key, reader, state, target) =>
        this.takers.some((take) => take(key, reader, state, target)) ||
        takeSpecialKey(this, key, reader, state),
    };
  }

  private linkRecord(): void {
    const { features } = this.compiler;
    for (const feature of features) feature.plan?.(this);
    this.record = (this.assemble ?? directRecord)(this);
    for (const feature of features)
      this.record = feature.record?.(this.record, this) ?? this.record;
  }
}

/** The usual case: members go straight from and to the value. */
function directRecord(plan: RecordPlan): RecordCodec {
  const { checkFields, Plain } = plan;
  if (plan.checkLoaded)
    plan.takers.push((_key, _reader, _state, target) => plan.checkLoaded!(target));
  const loop = new Loop(plan.compiler, plan.fields, plan.policy(), plan, Plain);
  const save: Save = (writer, value, state) => {
    checkFields?.(value as object);
    state.enter(value);
    loop.save(writer, value as object, state);
    state.leave(value);
  };
  const constructing: Load = (reader, state, shared) =>
    loop.load(reader, state, shared, plan.construct(state));
  return {
    slots: plan.fields,
    direct: { loop, save },
    save,
    // The loop's own function, since one more call for each level would use up the stack sooner.
    get load() {
      return Plain ? (loop.load as Load) : constructing;
    },
  };
}

/** The parts of a codec that any plan supplies. */
export function planCodec(plan: RecordPlan): Pick<Codec, 'plan' | 'load' | 'forms' | 'describe'> {
  return {
    plan,
    load: (reader, state, shared) => plan.record.load(reader, state, shared),
    forms: () => [{ as: 'object', plan }],
    describe: (describer) => describer.record(plan),
  };
}

/** Visits the members of a value that are loaded. */
export function visitFields({ fields }: RecordPlan, value: object, visit: Visit): void {
  for (const { isHeader, isLoaded, declaration, get, optional, codec, name, key, path } of fields) {
    if (isHeader || !isLoaded || declaration.rest || declaration.loadOnly) continue;
    const member = get(value);
    if (member !== undefined || !optional)
      visit(codec, member, name, declaration.flatten ? [] : (path ?? [key]));
  }
}
