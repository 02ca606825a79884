/** Wrong usage or unreadable input: the message is printed without a stack, and the status is 2. */
export class UsageError extends Error {}

export const EXIT_REJECTED = 1;
export const EXIT_USAGE = 2;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whether the operating system refused something: a full disk, a missing file, no permission. */
export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}
