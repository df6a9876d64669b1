import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

const { outputFiles } = await build({
  entryPoints: [pathOf('main.ts')],
  bundle: true,
  minify: true,
  // Errors name classes, which would otherwise all be called something like `e`.
  keepNames: true,
  format: 'esm',
  target: 'es2022',
  write: false,
  // Stands in for an installed package. Your own project needs no alias.
  alias: { satsuma: pathOf('../../dist/all/index.mjs') },
});

const page = { type: 'text/html', body: readFileSync(pathOf('index.html')) };
const routes = new Map([
  ['/', page],
  ['/strict', { ...page, headers: { 'content-security-policy': "default-src 'self'" } }],
  ['/style.css', { type: 'text/css', body: readFileSync(pathOf('style.css')) }],
  ['/icon.svg', { type: 'image/svg+xml', body: readFileSync(pathOf('icon.svg')) }],
  ['/main.js', { type: 'text/javascript', body: outputFiles[0].contents }],
]);

const server = createServer((request, response) => {
  const route = routes.get(request.url.split('?')[0]);
  if (!route) return response.writeHead(404).end();
  response.writeHead(200, { 'content-type': `${route.type}; charset=utf-8`, ...route.headers });
  response.end(route.body);
});

server.listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(`Open http://127.0.0.1:${server.address().port}`);
});
