import { LocatedError } from '../engine/errors.ts';

/** An input cannot be fetched, read or decoded. */
export class InputError extends LocatedError {
  override readonly name = 'InputError';
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'this link leads back to itself',
  ENOSPC: 'the disk is full',
};

/** Why a call to the system failed, in plain words. */
export function causeOf(error: unknown): string {
  const { code, message, cause } = error as NodeJS.ErrnoException;
  if (cause instanceof Error) return causeOf(cause);
  return CAUSES[code ?? ''] ?? (message || code || String(error));
}
