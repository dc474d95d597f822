/** The statuses of `sysexits.h`. */
export const EXIT = {
  ok: 0,
  usage: 64,
  badInput: 65,
  cannotRead: 66,
  ourFault: 70,
  cannotCreate: 73,
  cannotWrite: 74,
} as const;

/** Ends the run, with a message if there is one. */
export class Exit extends Error {
  constructor(
    readonly status: number,
    message = '',
  ) {
    super(message);
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** "no such file or directory", out of "ENOENT: no such file or directory, open 'x'". */
export function reasonOf(error: unknown): string {
  if (codeOf(error) === 'EISDIR') return 'it is a folder';
  const message = error instanceof Error ? error.message : String(error);
  return /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** Repeats a read or a write for as long as a descriptor that does not block is not ready for it. */
export function whenReady<Result>(operation: () => Result, beforeWaiting?: () => void): Result {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' && codeOf(error) !== 'EINTR') throw error;
      beforeWaiting?.();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
