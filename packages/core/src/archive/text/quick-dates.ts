// Dates in their usual spelling are read and written by arithmetic, several times as fast as by `Date`.
import type { Wording } from '../../base/error';
import { parseAnyDate, timeOfDay } from './dates';

const DAY = 86_400_000;

const YEAR_10000 = 253_402_300_800_000;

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

/** The same result as `parseAnyDate`. */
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
