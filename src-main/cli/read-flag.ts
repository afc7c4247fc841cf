import { InvalidArgumentError } from 'commander';
import { InputError } from '../../shared/base/errors';

/** Reads a flag's text, if it was given, and names the flag in any complaint. */
export function readFlag<Value>(flag: string, text: string, read: (text: string) => Value): Value;
export function readFlag<Value>(
  flag: string,
  text: string | undefined,
  read: (text: string) => Value,
): Value | undefined;
export function readFlag<Value>(
  flag: string,
  text: string | undefined,
  read: (text: string) => Value,
): Value | undefined {
  try {
    return text === undefined ? undefined : read(text);
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`${flag}: ${cause.message}`, { cause }) : cause;
  }
}

export function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number from 1${most < Infinity ? ` to ${most}` : ''}.`,
    );
  };
}
