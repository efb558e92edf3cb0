import { request } from 'node:http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { serve } from './server.js';

let server;
beforeAll(async () => {
  server = await serve(
    new Map([
      ['/index.html', 'page'],
      ['/assets/a.js', 'script'],
    ]),
    0,
  );
});
afterAll(() => server.close());

/** Unlike fetch, this sends the path and the Host header as they are given. */
const ask = (options) =>
  new Promise((resolve, reject) => {
    const { address: host, port } = server.address();
    request({ host, port, agent: false, ...options }, async (response) => {
      resolve({
        status: response.statusCode,
        headers: response.headers,
        body: (await response.toArray()).join(''),
      });
    })
      .on('error', reject)
      .end();
  });

it('listens on loopback only', () => {
  expect(server.address().address).toBe('127.0.0.1');
});

it('serves its files with their types, and keeps the page off the network', async () => {
  const page = await ask({ path: '/?x=1' });
  expect(page).toMatchObject({ status: 200, body: 'page' });
  expect(page.headers['content-security-policy']).toContain("default-src 'self'");
  const script = await ask({ path: '/assets/a.js', headers: { host: 'localhost:9000' } });
  expect(script.headers['content-type']).toContain('text/javascript');
});

it.each([
  [{ path: '/../package.json' }, 404],
  [{ path: '/assets/%2e%2e/%2e%2e/package.json' }, 404],
  [{ path: '/%' }, 404],
  [{ path: '/assets' }, 404],
  [{ path: '/', method: 'POST' }, 405],
  [{ path: '/', headers: { host: 'localhost.example' } }, 403],
])('answers %j with %i', async (options, status) => {
  expect((await ask(options)).status).toBe(status);
});
