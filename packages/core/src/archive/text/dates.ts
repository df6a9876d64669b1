import type { Wording } from '../../base/error';

const DAY = 86_400_000;

/** The latest time that a `Date` holds; its negative is the earliest. */
export const LAST_TIME = 8.64e15;

const YEAR_10000 = 253_402_300_800_000;

const ISO_DATE =
  /^([+-]\d{6}|\d{4})(-?)(\d\d)\2(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)? ?(Z|UTC|GMT|(?:UTC|GMT)?([+\u2212-])(\d\d)(?::?(\d\d)(?::(\d\d))?)?)?)?(\[.*)?$/i;

/** RFC 9557: a time zone, and then tags. A `!` forbids a reader to pass one over unchecked. */
const SUFFIX = /^(?:\[(!?)([\w.+/:-]+)\])?(?:\[(?:!u-ca|[a-z][\w-]*)=[a-zA-Z\d-]+\]){0,16}$/;

// Calendar arithmetic counts from 1 March of the year 0, which puts the leap day last.
const DAYS_BEFORE_1970 = 719_468;
const DAYS_IN_400_YEARS = 146_097;

/** The code of the digit of `value` at `place` (1, 10, 100 or 1000). */
function digit(value: number, place: number): number {
  return 48 + (((value / place) | 0) % 10);
}

/** The same text as `toISOString`, which takes several times as long. */
export function formatDate(time: number): string {
  if (time < 0 || time >= YEAR_10000) return new Date(time).toISOString();
  const days = Math.floor(time / DAY) | 0;
  const milliseconds = (time - days * DAY) | 0;
  const quarterDays = 4 * (days + DAYS_BEFORE_1970) + 3;
  const inCentury = (quarterDays % DAYS_IN_400_YEARS) | 3;
  const dayOfYear = (inCentury % 1461) >> 2;
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const year =
    100 * ((quarterDays / DAYS_IN_400_YEARS) | 0) +
    ((inCentury / 1461) | 0) +
    (fromMarch > 9 ? 1 : 0);
  const month = ((fromMarch + 2) % 12) + 1;
  const day = dayOfYear - daysBeforeMonth(fromMarch) + 1;
  const hour = (milliseconds / 3_600_000) | 0;
  const minute = ((milliseconds / 60_000) | 0) % 60;
  const second = ((milliseconds / 1000) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), 0x2d,
    digit(month, 10), digit(month, 1), 0x2d, digit(day, 10), digit(day, 1), 0x54,
    digit(hour, 10), digit(hour, 1), 0x3a, digit(minute, 10), digit(minute, 1), 0x3a,
    digit(second, 10), digit(second, 1), 0x2e,
    digit(milliseconds, 100), digit(milliseconds, 10), digit(milliseconds, 1), 0x5a,
  );
}

function daysBeforeMonth(fromMarch: number): number {
  return ((153 * fromMarch + 2) / 5) | 0;
}

/** The time that ISO 8601 text stands for, or the reason why it stands for none. */
export function parseDate(text: string, assumeUtc: boolean): number | Wording {
  const time = USUAL_DATE.test(text) ? parseUsualDate(text) : NaN;
  return time === time ? time : parseAnyDate(text, assumeUtc);
}

const USUAL_DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{3,9})?(?:Z|[+-]\d\d:\d\d)$/;

function parseUsualDate(text: string): number {
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  return (
    startOfDay(year, twoDigits(text, 5), twoDigits(text, 8)) +
    timeOfDay(twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17)) +
    (text[19] === '.' ? twoDigits(text, 20) * 10 + text.charCodeAt(22) - 48 : 0) -
    (text[text.length - 1] === 'Z' ? 0 : offsetAt(text, text.length - 6))
  );
}

function offsetAt(text: string, at: number): number {
  return (
    timeOfDay(twoDigits(text, at + 1), twoDigits(text, at + 4), 0) * (text[at] === '+' ? 1 : -1)
  );
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

function parseAnyDate(text: string, assumeUtc: boolean): number | Wording {
  const match = ISO_DATE.exec(text);
  if (!match) return notIsoWording(text);
  const [, year, , month, day, hour, minute = 0, second = 0, fraction = '', zone, sign] = match;
  const suffix = SUFFIX.exec(match[14] ?? '');
  if (!suffix)
    return ['The date has a suffix in brackets that is malformed, or critical and unknown'];
  const [, isCritical, timeZone] = suffix;
  if (!zone && (timeZone || (hour && !assumeUtc))) {
    return [
      'The time has no offset. Add Z or an offset.',
      timeZone ? undefined : "To take such times as UTC, declare t.date({ zone: 'utc' }).",
    ];
  }
  if (+second === 60) return ['The time is a leap second, which a Date cannot hold'];
  const offset = offsetOf(sign, match.slice(11, 14));
  const time =
    startOfDay(+year, +month, +day) +
    timeOfDay(+(hour ?? 0), +minute, +second) +
    +fraction.slice(0, 3).padEnd(3, '0') -
    offset;
  if (!(Math.abs(time) <= LAST_TIME)) return ['There is no such date or time'];
  // Z and -00:00 say that the local offset is unknown, so they agree with every zone.
  const mustAgree = isCritical && sign && !Object.is(offset, -0);
  return mustAgree && offset !== offsetIn(timeZone, time)
    ? ['The offset is not that of the critical time zone']
    : time;
}

function notIsoWording(text: string): Wording {
  const expected = 'Expected an ISO 8601 date (YYYY-MM-DDThh:mm:ssZ), found ';
  if (/^\\?\/Date\(/.test(text))
    return [expected + "Microsoft's format, /Date(milliseconds)/", 'Read it with t.custom.'];
  const isAmbiguous = /^\d\d?[/.-]\d\d?[/.-]\d/.test(text);
  return [expected + (isAmbiguous ? 'one that is ambiguous about day and month' : 'other text')];
}

function offsetOf(sign: string, [hours = '0', minutes = '0', seconds = '0']: string[]): number {
  return timeOfDay(+hours, +minutes, +seconds) * (sign === '+' ? 1 : -1);
}

/** The offset of a time zone at a time, or NaN if the engine does not know the zone. */
function offsetIn(timeZone: string, time: number): number {
  try {
    const text = /^[+-]/.test(timeZone)
      ? timeZone
      : new Date(time).toLocaleString('en', { timeZone, timeZoneName: 'longOffset' });
    const [, sign, digits = '0'] = /([+\u2212-])([\d:]+)$|GMT$/.exec(text)!;
    return offsetOf(sign, digits.split(':'));
  } catch {
    return NaN;
  }
}

/** NaN for a day that the calendar does not have. */
function startOfDay(year: number, month: number, day: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 ? (isLeap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  if (month < 1 || month > 12 || day < 1 || day > length) return NaN;
  const years = month > 2 ? year : year - 1;
  const leapDays = (years >> 2) - Math.floor(years / 100) + Math.floor(years / 400);
  return (
    (years * 365 + leapDays + daysBeforeMonth((month + 9) % 12) + day - 1 - DAYS_BEFORE_1970) * DAY
  );
}

/** NaN for a time that a clock does not show. */
function timeOfDay(hour: number, minute: number, second: number): number {
  return hour < 24 && minute < 60 && second < 60
    ? ((hour * 60 + minute) * 60 + second) * 1000
    : NaN;
}
