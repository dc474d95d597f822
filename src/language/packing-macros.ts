// What the name of an unknown macro says of packing.

/** `MY_PACKED`, `ATTR_PACK1` and `__packed__`, but not a tag such as `packed_header` or `PACKET`. */
export function looksLikePackingMacro(name: string): boolean {
  return /(?:^|_)(?:PRE|POST)?PACK(?:ED|ING)?\d*(?:_|$)|^_\w*_packed_*$|^_+[Pp]acked_*$/.test(name);
}

/** `PACK_BEGIN`, `PRAGMA_PACK_PUSH` */
export function beginsPacking(name: string): boolean {
  return looksLikePackingMacro(name) && /(?:^|_)(?:BEGIN|START|PUSH|ON|ENABLE|OPEN|ENTER)\d*(?:_|$)/.test(name);
}

/** `PACK_END`, `PRAGMA_PACK_POP` */
export function endsPacking(name: string): boolean {
  return (
    looksLikePackingMacro(name) &&
    /(?:^|_)(?:END|STOP|FINISH|POP|OFF|DISABLE|CLOSE|EXIT|LEAVE|RESTORE|RESET|DEFAULT)(?:_|$)/.test(name)
  );
}
