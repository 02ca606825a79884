import { spawnSync } from 'node:child_process';
import { UsageError } from '../../scripts/errors.ts';

/** The first version with `api.token.raw` and `YYEOF`. */
const OLDEST_BISON = { major: 3, minor: 6 };

const bisonCommand = (): string => process.env.BISON || 'bison';
/** As in make, `CC` may hold flags or a wrapper. */
const compilerCommand = (): string[] => (process.env.CC?.trim() || 'cc').split(/\s+/);
const plainEnvironment = (): NodeJS.ProcessEnv => ({ ...process.env, LC_ALL: 'C' });

function versionLine([command, ...args]: readonly string[]): string | undefined {
  const { status, stdout } = spawnSync(command, [...args, '--version'], {
    encoding: 'utf8',
    env: plainEnvironment(),
  });
  return status === 0 ? stdout.split('\n')[0] : undefined;
}

export function toolVersions(): Record<string, string> {
  return {
    bison: versionLine([bisonCommand()]) ?? 'missing',
    cc: versionLine(compilerCommand()) ?? 'missing',
  };
}

export function missingTools(): string | undefined {
  if (process.platform === 'win32') {
    return 'The bison engine needs a POSIX system. On Windows, run pwd-bench inside WSL.';
  }
  const { major, minor } = OLDEST_BISON;
  const found = /(\d+)\.(\d+)\S*$/.exec(versionLine([bisonCommand()]) ?? '');
  if (!found || (Number(found[1]) - major || Number(found[2]) - minor) < 0) {
    return (
      `The bison engine needs GNU Bison ${major}.${minor} or later, and found ${found?.[0] ?? 'none'}. ` +
      'Install it ("apt install bison", "brew install bison"), or set BISON to its path.'
    );
  }
  if (versionLine(compilerCommand()) === undefined) {
    return (
      'The bison engine needs a C compiler, and found none. ' +
      'Install one ("apt install gcc", "xcode-select --install"), or set CC to its path.'
    );
  }
  return undefined;
}

// A shell owns the folder, so that it is removed even when this process is killed meanwhile.
const IN_SCRATCH_FOLDER = `
  folder=$(mktemp -d "\${TMPDIR:-/tmp}/pwd-bench-XXXXXX") || exit
  trap 'rm -rf "$folder"' EXIT
  trap 'exit 1' HUP INT PIPE TERM
  input="$folder/$1"
  shift
  cat > "$input" && "$@" -o "$folder/output" "$input" && cat "$folder/output"`;

function translate(
  command: readonly string[],
  inputName: string,
  input: string | Buffer,
): { output: Buffer; messages: string } {
  const { status, stdout, stderr, error } = spawnSync(
    '/bin/sh',
    ['-c', IN_SCRATCH_FOLDER, 'sh', inputName, ...command],
    { input, env: plainEnvironment(), maxBuffer: Infinity },
  );
  const messages = String(stderr ?? '').trim();
  if (status !== 0) throw new UsageError(`${command[0]} failed: ${messages || error?.message}`);
  return { output: stdout, messages };
}

/** Returns the parser in C, and Bison's warnings. */
export function runBison(grammarFile: string): { output: Buffer; messages: string } {
  return translate([bisonCommand(), '--no-lines'], 'parser.y', grammarFile);
}

/** Returns the executable. */
export function compile(source: Buffer): Buffer {
  return translate([...compilerCommand(), '-O2', '-DNDEBUG'], 'parser.c', source).output;
}
