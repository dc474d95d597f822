import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** The user's home folder, if there is one. */
export function homeFolder(): string | undefined {
  try {
    return homedir() || undefined;
  } catch {
    return undefined;
  }
}

/** cdecl's own folder under an XDG base directory. The specification says to ignore a relative path. */
export function userFolder(variable: `XDG_${string}_HOME`, underHome: string): string | undefined {
  const given = process.env[variable];
  if (given && isAbsolute(given)) return join(given, 'cdecl');
  const home = homeFolder();
  return home && join(home, underHome, 'cdecl');
}
