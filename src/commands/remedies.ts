import type { Source } from '../input/source.js';
import { Unknown } from '../sema/unknown.js';
import type { Host } from '../session/host.js';

/** The same result, but an unknown one has a remedy that can be followed in this front end. */
export function withUsableRemedy<Known>(result: Known | Unknown, host: Host, source?: Source): Known | Unknown {
  // What a compiler has preprocessed has no macro left to define, and no header left to read.
  if (result instanceof Unknown && source?.markers && /--cc$/.test(result.remedy ?? ''))
    return new Unknown(result.cause, undefined, result.known);
  if (!(result instanceof Unknown) || !result.remedy || !host.reword) return result;
  return new Unknown(result.cause, host.reword(result.remedy), result.known);
}
