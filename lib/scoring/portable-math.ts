/**
 * JavaScript leaves the last digits of Math.log and Math.exp to the engine and the processor. A verifier must
 * reproduce strata bit for bit on another machine, so these use only operations that IEEE 754 fixes.
 */

/** The natural logarithm of a positive, finite number. */
export function logarithm(value: number): number {
  if (!(value > 0 && value < Infinity)) return Math.log(value);
  let mantissa = value;
  let exponent = 0;
  for (; mantissa > Math.SQRT2; exponent++) mantissa /= 2;
  for (; mantissa < Math.SQRT1_2; exponent--) mantissa *= 2;
  const ratio = (mantissa - 1) / (mantissa + 1);
  const square = ratio * ratio;
  let series = 0;
  for (let power = 15; power >= 1; power -= 2) series = series * square + 1 / power;
  return exponent * Math.LN2 + 2 * ratio * series;
}

/** 1 / (1 + e^-value), with the value held within 30 of zero. */
export function logistic(value: number): number {
  const small = -Math.max(-30, Math.min(30, value)) / 256;
  let power = 1;
  for (let order = 8; order >= 1; order--) power = 1 + (power * small) / order;
  for (let squaring = 0; squaring < 8; squaring++) power *= power;
  return 1 / (1 + power);
}
