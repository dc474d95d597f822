// Type names whose size is known without their headers.
import type { Target } from './targets.js';

export interface SizedName {
  /** In bytes. */
  readonly size: number;
  readonly integer: 'signed' | 'unsigned' | undefined;
  /** Where the name comes from, if that is not a standard. */
  readonly from: string | undefined;
}

/** A pattern that has a number of bits in it, and where such names come from. */
const WITH_BITS: readonly (readonly [RegExp, string?])[] = [
  [/^(?:std::)?u?int(8|16|32|64)_t$/],
  [/^(?:__)?(?:[us]|[lb]e|sum)(8|16|32|64)$/, 'the Linux kernel'],
  [/^(?:u_int|__u?int)(8|16|32|64)(?:_t)?$/, 'Unix'],
  [/^(?:[us]?int|float)(8|16|32|64)$/, 'AUTOSAR and elsewhere'],
  [/^(?:[isuf]|[gq]u?int|[US]int|[US]?Int|U?INT|[US])(8|16|32|64)(?:_t)?$/, 'the libraries that have it'],
  [/^(?:U?LONG|DWORD)(32|64)$/, 'Windows'],
];

/** Their sizes are the same on every version of Windows, but for those that hold an address. */
const WINDOWS: readonly (readonly [size: number | 'pointer', SizedName['integer'], names: string])[] = [
  [1, 'unsigned', 'BYTE UCHAR BOOLEAN'],
  [1, 'signed', 'CHAR CCHAR'],
  [2, 'unsigned', 'WORD USHORT WCHAR ATOM LANGID'],
  [2, 'signed', 'SHORT'],
  [4, 'unsigned', 'DWORD UINT ULONG COLORREF LCID ACCESS_MASK'],
  [4, 'signed', 'INT LONG BOOL WINBOOL HRESULT NTSTATUS'],
  [4, undefined, 'FLOAT'],
  [8, 'unsigned', 'QWORD ULONGLONG DWORDLONG'],
  [8, 'signed', 'LONGLONG'],
  ['pointer', 'unsigned', 'SIZE_T ULONG_PTR UINT_PTR DWORD_PTR WPARAM'],
  ['pointer', 'signed', 'SSIZE_T LONG_PTR INT_PTR LPARAM LRESULT'],
  [
    'pointer',
    undefined,
    `HANDLE HWND HINSTANCE HMODULE HKEY HDC HICON HCURSOR HBRUSH HMENU HBITMAP PVOID LPVOID LPCVOID PSTR PCSTR LPSTR LPCSTR
    PWSTR PCWSTR LPWSTR LPCWSTR LPTSTR LPCTSTR BSTR PBYTE LPBYTE PCHAR PUCHAR PWCHAR PDWORD LPDWORD PULONG PHANDLE`,
  ],
];

export function sizedName(name: string, target: Target): SizedName | undefined {
  if (name === 'std::byte') return { size: 1, integer: 'unsigned', from: undefined };
  if (name === 'byte') return { size: 1, integer: 'unsigned', from: 'Arduino' };
  for (const [pattern, from] of WITH_BITS) {
    const bits = pattern.exec(name)?.[1];
    const sign = /^(?:std::|[_gq]*)(?:u|[lb]e|sum|dword)/i.test(name) ? 'unsigned' : 'signed';
    if (bits) return { size: Number(bits) / 8, integer: name.startsWith('f') ? undefined : sign, from };
  }
  const [size, integer] = WINDOWS.find(([, , names]) => names.split(/\s+/).includes(name)) ?? [];
  // The compilers of small machines have their own `UINT` and `BOOL`.
  if (!size || target.pointer < 4) return undefined;
  return { size: size === 'pointer' ? target.pointer : size, integer, from: 'Windows' };
}
