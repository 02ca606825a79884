import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { causeOf } from './errors.ts';

const MAX_DOWNLOAD_BYTES = 64 * 2 ** 20;
const SILENCE_MS = 30_000;
const NPM_TIMEOUT_MS = 600_000;

function npmFailure(error: unknown): string {
  const { code, killed, stderr } = error as { code?: unknown; killed?: boolean; stderr?: string };
  if (code === 'ENOENT') return 'npm is not on the PATH';
  if (killed) return 'npm did not finish in time';
  const lines = (stderr ?? '')
    .split('\n')
    .map((line) => line.replace(/^npm (error|ERR!)/, '').trim())
    .filter((line) => line && !/^(syscall|errno|at) /.test(line));
  return lines.length > 0 ? `npm says: ${lines.slice(0, 2).join(': ')}` : causeOf(error);
}

/** Gets a package's tarball with the user's own npm and its configuration, running no script. */
export async function npmPack(spec: string): Promise<Buffer> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'pwd-bench-npm-'));
  const flags = [
    '--ignore-scripts',
    '--no-dry-run',
    '--prefer-offline',
    '--loglevel=error',
    '--no-update-notifier',
  ];
  try {
    await promisify(execFile)('npm', ['pack', spec, ...flags], {
      // npm is a batch file on Windows. The folder goes by the environment, past that shell.
      shell: process.platform === 'win32',
      timeout: NPM_TIMEOUT_MS,
      env: {
        // By default npm waits over a minute before it admits to being offline.
        npm_config_fetch_retry_mintimeout: '500',
        npm_config_fetch_retry_maxtimeout: '2000',
        ...process.env,
        npm_config_pack_destination: folder,
      },
    });
    const [tarball] = fs.readdirSync(folder);
    if (!tarball) throw new Error('npm wrote no file');
    return fs.readFileSync(path.join(folder, tarball));
  } catch (error) {
    throw new Error(npmFailure(error), { cause: error });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Gets a URL, however slowly it comes, unless it stops coming. */
export async function httpGet(url: string, silenceMs = SILENCE_MS): Promise<Buffer> {
  const abort = new AbortController();
  const watchdog = setTimeout(() => abort.abort(), silenceMs);
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    const response = await fetch(url, { signal: abort.signal });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    for await (const chunk of response.body) {
      watchdog.refresh();
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_DOWNLOAD_BYTES) throw new Error('far more than the archive holds');
    }
    return Buffer.concat(chunks);
  } catch (error) {
    const cause = abort.signal.aborted ? 'the server stopped answering' : causeOf(error);
    throw new Error(size > 0 ? `cut off after ${size} bytes: ${cause}` : cause, { cause: error });
  } finally {
    clearTimeout(watchdog);
    abort.abort();
  }
}
