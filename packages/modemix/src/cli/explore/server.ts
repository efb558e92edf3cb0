import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname } from 'node:path';

/** Contents by the path of their URL. A request is only ever looked up here, never on the disk. */
export type Site = ReadonlyMap<string, string | Uint8Array>;

export const LOOPBACK = '127.0.0.1';

const TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** Any other name is another site's, pointed at this machine. Any port may be the near end of an SSH tunnel. */
const LOCAL_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

function respond(site: Site, { method, url = '', headers }: IncomingMessage, response: ServerResponse) {
  const send = (status: number, body: string | Uint8Array, type = 'text/plain; charset=utf-8') =>
    response.writeHead(status, { ...HEADERS, 'Content-Type': type, Allow: 'GET, HEAD' }).end(body);
  if (!LOCAL_HOST.test(headers.host ?? '')) return send(403, `Open this page as ${LOOPBACK} or localhost.\n`);
  if (method !== 'GET' && method !== 'HEAD') return send(405, 'Only GET and HEAD are allowed.\n');
  const path = url.split('?')[0].replace(/^\/$/, '/index.html');
  const body = site.get(path);
  return body === undefined ? send(404, 'Not found.\n') : send(200, body, TYPES[extname(path)]);
}

/** Listens on loopback only. Port 0 takes any that is free. */
export async function serve(site: Site, port: number): Promise<Server> {
  const server = createServer((request, response) => respond(site, request, response));
  await once(server.listen(port, LOOPBACK), 'listening');
  return server;
}
