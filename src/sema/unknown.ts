// "Unknown" is an answer: it says what cdecl would have to know, and how to tell it.

import type { Arrangement, Plan } from './layout/layout.js';

/** Thrown where anything is not certain. It is no `Error`, since it is an answer and needs no stack. */
export class Unknown {
  constructor(
    readonly cause: string,
    readonly remedy?: string,
    /** For a struct that is only partly known: the layout of the members before the first unknown one. */
    readonly known?: Plan & Arrangement,
  ) {}
}

export function unknown(cause: string, remedy?: string): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error
  throw new Unknown(cause, remedy);
}

/** The result of some work, or why there is none. */
export function orUnknown<Result>(work: () => Result): Result | Unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unknown) return error;
    throw error;
  }
}

export function certain<Result>(result: Result | Unknown): Result {
  // eslint-disable-next-line @typescript-eslint/only-throw-error
  if (result instanceof Unknown) throw result;
  return result;
}

export function causeOf({ cause, remedy }: Unknown): string {
  return remedy ? `${cause}; ${remedy}` : cause;
}
