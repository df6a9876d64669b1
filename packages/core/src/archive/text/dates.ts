import type { Wording } from '../../base/error';

/** The latest time that a `Date` holds; its negative is the earliest. */
export const LAST_TIME = 8.64e15;

const ISO_DATE =
  /^([+-]\d{6}|\d{4})(-?)(\d\d)\2(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)? ?(Z|UTC|GMT|(?:UTC|GMT)?([+\u2212-])(\d\d)(?::?(\d\d)(?::(\d\d))?)?)?)?(\[.*)?$/i;

/** RFC 9557: a time zone, and then tags. A `!` forbids a reader to pass one over unchecked. */
const SUFFIX = /^(?:\[(!?)([\w.+/:-]+)\])?(?:\[(?:!u-ca|[a-z][\w-]*)=[a-zA-Z\d-]+\]){0,16}$/;

/** The time that ISO 8601 text stands for, or the reason why it stands for none. */
export function parseAnyDate(text: string, assumeUtc: boolean): number | Wording {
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
    midnightOf(+year, +month, +day) +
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
function midnightOf(year: number, month: number, day: number): number {
  const date = new Date(0);
  const time = date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 ? time : NaN;
}

/** NaN for a time that a clock does not show. */
export function timeOfDay(hour: number, minute: number, second: number): number {
  return hour < 24 && minute < 60 && second < 60
    ? ((hour * 60 + minute) * 60 + second) * 1000
    : NaN;
}
