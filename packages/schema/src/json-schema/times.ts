import type { Settings } from './context';
import type { Described, JsonSchema } from './keywords';

// Patterns stand in for `format`, which a strict validator refuses unless it has a plug-in, and
// whose `date-time` is narrower than what a Date can hold.
const YEAR = String.raw`([+-]\d{6}|\d{4})`;
const MONTH_DAY = String.raw`((0[1-9]|1[0-2])-?(0[1-9]|[12]\d)|(0[13-9]|1[0-2])-?30|(0[13578]|1[02])-?31)`;
const DAY = `${YEAR}-?${MONTH_DAY}`;
const TIME = String.raw`([01]\d|2[0-3]):?[0-5]\d(:?[0-5]\d([.,]\d+)?)?`;
const OFFSET = String.raw`([Zz]|UTC|GMT|(UTC|GMT)?[+−-]\d\d(:?\d\d(:\d\d)?)?)`;
/** The zone and the calendar of RFC 9557: `[Europe/Paris]`, `[u-ca=hebrew]`. */
const SUFFIX = String.raw`(\[[^\]]+\])`;

const CLOCK = String.raw`([01]\d|2[0-3])(:?[0-5]\d(:?[0-5]\d([.,]\d{1,9})?)?)?`;
const SHIFT = `([Zz]|[+-]${CLOCK})`;
const AMOUNT = String.raw`\d+([.,]\d{1,9})?`;

/** What loads as each class. A month or a day of another calendar is written as a whole date. */
const TEMPORAL: Record<string, string> = {
  Instant: `${DAY}[Tt ]${CLOCK}${SHIFT}${SUFFIX}*`,
  ZonedDateTime: `${DAY}([Tt ]${CLOCK}${SHIFT}?)?${SUFFIX}+`,
  PlainDate: `${DAY}${SUFFIX}*`,
  PlainDateTime: `${DAY}([Tt ]${CLOCK})?${SUFFIX}*`,
  PlainTime: `[Tt]?${CLOCK}${SUFFIX}*`,
  PlainYearMonth: `(${YEAR}-?(0[1-9]|1[0-2])|${DAY})${SUFFIX}*`,
  PlainMonthDay: `((--)?${MONTH_DAY}|${DAY})${SUFFIX}*`,
  Duration: String.raw`[+-]?[Pp](\d+[YyMmWwDd]|[Tt]${AMOUNT}[HhMmSs])(\d+[MmWwDd])*([Tt]?${AMOUNT}[HhMmSs])*`,
};

/** The formats that OpenAPI defines, from which its tools make date types. */
const OPENAPI_FORMATS: Record<string, string> = { Instant: 'date-time', PlainDate: 'date' };

/** A date in ISO 8601. */
export function dateSchema({ zone }: Described<'date'>, { dialect }: Settings): JsonSchema {
  if (dialect.isOpenApi) return { type: 'string', format: 'date-time' };
  const time = `[Tt ]${TIME} ?${OFFSET}${zone ? '?' : ''}`;
  return { type: 'string', pattern: `^${DAY}(${time})?${SUFFIX}*$` };
}

/** A `Temporal` value in RFC 9557. */
export function temporalSchema({ name }: Described<'temporal'>, { dialect }: Settings): JsonSchema {
  if (dialect.isOpenApi && name in OPENAPI_FORMATS)
    return { type: 'string', format: OPENAPI_FORMATS[name] };
  return { type: 'string', pattern: name in TEMPORAL ? `^${TEMPORAL[name]}$` : undefined };
}
