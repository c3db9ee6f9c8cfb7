// Numbers and times in words. Rounding never makes a clustering sound better than it is.

const formatter = options => new Intl.NumberFormat('en', options).format;
const FINE = {maximumFractionDigits: 2, maximumSignificantDigits: 3, roundingPriority: 'morePrecision'};
const upward = formatter({maximumSignificantDigits: 2, roundingMode: 'ceil'});
const signedNumber = formatter({...FINE, signDisplay: 'exceptZero'});

export const number = formatter(FINE);
export const downward = formatter({...FINE, roundingMode: 'floor'});
export const compact = formatter({notation: 'compact', maximumSignificantDigits: 4});
export const percent = formatter({style: 'percent', maximumSignificantDigits: 2});
export const signed = value => signedNumber(value).replace('-', '−');
export const count = (amount, noun, plural = `${noun}s`) => `${number(amount)} ${amount === 1 ? noun : plural}`;

export function quality({status, cost, lowerBound}) {
  if (status === 'optimal') return 'proven optimal';
  if (status === 'failed') return 'the solve failed';
  if (lowerBound <= 0 || lowerBound >= cost) return 'not proven';
  return `at most ${upward((100 * (cost - lowerBound)) / lowerBound)}% above optimal`;
}

export const bound = summary => (summary.status === 'optimal' ? number(summary.cost) : downward(summary.lowerBound));

export function duration(millis) {
  const seconds = Math.floor(millis / 1000);
  if (seconds < 60) return `${seconds} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min`;
  return seconds < 172_800 ? `${Math.floor(seconds / 3600)} h` : `${Math.floor(seconds / 86_400)} days`;
}

export const ago = millis => (millis < 3000 ? 'just now' : `${duration(millis)} ago`);
