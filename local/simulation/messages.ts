import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';

export interface HttpRequest {
  method: string;
  url: URL;
  /** Names are in lower case, and repeated headers are joined by commas. */
  headers: Record<string, string>;
  body: Buffer;
}

export interface HttpResponse {
  status: number;
  headers?: Record<string, string>;
  body?: Buffer | string;
}

export function json(status: number, body: unknown, headers: Record<string, string> = {}): HttpResponse {
  return { status, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(body) };
}

/** Undefined for a body above `maxBytes`, which is read to its end but not kept. */
export async function readMessage(incoming: IncomingMessage, maxBytes: number): Promise<HttpRequest | undefined> {
  let chunks: Buffer[] = [];
  let size = 0;
  // Iterating would cost more than most of the stand-ins' answers do.
  incoming.on('data', (chunk: Buffer) => {
    size += chunk.length;
    if (size > maxBytes) chunks = [];
    else chunks.push(chunk);
  });
  await once(incoming, 'end');
  if (size > maxBytes) return undefined;
  const headers = Object.entries(incoming.headersDistinct).map(([name, values]) => [name, values?.join(',')]);
  // Joined as text: as a relative URL, a path that starts with two slashes would name another host.
  const url = new URL(`http://localhost${incoming.url?.startsWith('/') ? incoming.url : '/'}`);
  return { method: incoming.method ?? 'GET', url, headers: Object.fromEntries(headers), body: Buffer.concat(chunks) };
}

export function writeMessage(outgoing: ServerResponse, { status, headers, body = '' }: HttpResponse): void {
  const length = status === 204 ? {} : { 'content-length': String(Buffer.byteLength(body)) };
  outgoing.writeHead(status, { ...length, ...headers }).end(body);
}

/** Guards against a web page that reaches this machine through a name of its own. */
export function isLoopbackHost(host: string | undefined): boolean {
  return /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(host ?? '');
}
