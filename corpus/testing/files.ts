import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { Header } from 'tar';
import { onTestFinished } from 'vitest';

/** A folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'pwd-bench-corpus-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
  return root;
}

export function fileWith(name, content) {
  return path.join(folderWith({ [name]: content }), name);
}

/** A tar archive. A member is its text, or the fields of its header. */
export function tarOf(members) {
  const blocks = Object.entries(members).flatMap(([name, member]) => {
    const [text, fields] = typeof member === 'string' ? [member, {}] : ['', member];
    const body = Buffer.from(text);
    const header = Buffer.alloc(512);
    new Header({ path: name, type: 'File', size: body.length, ...fields }).encode(header);
    return [header, body, Buffer.alloc(-body.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

/** A loopback server that lasts until `stop` or the end of the test. */
export async function serve(handler) {
  const server = http.createServer(handler);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(stop);
  return { url: `http://127.0.0.1:${server.address().port}/`, stop };
}
