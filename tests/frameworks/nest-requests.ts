// The requests that the NestJS example and its twins are sent, in order.

export const PASSWORD = 'correct horse';
const address = { city: 'Leeds', post_code: 'LS1 4DY' };
const login = { email: 'first@example.com', password: PASSWORD };
const second = { display_name: 'Second', email: 'second@example.com', password: PASSWORD };
const article = { title: 'Rye bread', topic: 'baking' };

/** A name, the request line, the status that the class-transformer twin gives, and the body. */
export const REQUESTS: [name: string, line: string, status: number, body?: unknown][] = [
  ['a sign-up', 'POST /users', 201, { ...login, display_name: 'First' }],
  [
    'a sign-up with an email to tidy',
    'POST /users',
    201,
    { ...second, email: ' Second@Example.COM', bio: 'Bakes' },
  ],
  ['a taken email', 'POST /users', 409, second],
  ['a bad email', 'POST /users', 400, { ...second, email: 'nope' }],
  ['a bad email alone', 'POST /users', 400, { email: 'nope' }],
  ['an empty body', 'POST /users', 400, {}],
  ['no body', 'POST /users', 400],
  ['wrong types', 'POST /users', 400, { display_name: 7, email: ['a'], password: null, bio: {} }],
  [
    'a wrong type beside an email to tidy',
    'POST /users',
    400,
    { ...second, email: ' A@example.com', password: 12345678 },
  ],
  ['a key that is not allowed', 'POST /users', 400, { ...second, spamScore: -1 }],
  [
    'a bad address',
    'POST /users',
    400,
    { ...second, address: { city: 5, post_code: 'none', floor: 2 } },
  ],
  ['a number for an address', 'POST /users', 400, { ...second, address: 5 }],
  ['an array for a body', 'POST /users', 400, [second]],
  ['no token', 'GET /users/me', 401],
  ['a wrong password', 'POST /sessions', 401, { ...login, password: 'wrong horse' }],
  ['a key that PickType left out', 'POST /sessions', 400, { ...login, bio: 'x' }],
  ['a login', 'POST /sessions', 201, login],
  ['the own user', 'GET /users/me', 200],
  ['all users', 'GET /users', 200],
  ['a patch', 'PATCH /users/me', 200, { bio: 'Cycles' }],
  ['a patch of a renamed key', 'PATCH /users/me', 200, { display_name: 'Renamed' }],
  ['a patch with null', 'PATCH /users/me', 200, { bio: null }],
  ['an empty patch', 'PATCH /users/me', 200, {}],
  ['a patch that is too short', 'PATCH /users/me', 400, { display_name: 'x' }],
  ['a patch with a null name', 'PATCH /users/me', 400, { display_name: null }],
  ['a key that OmitType left out', 'PATCH /users/me', 400, { password: 'another horse' }],
  ['a patch with an address', 'PATCH /users/me', 200, { address }],
  ['a draft', 'POST /articles', 201, article],
  [
    'an article',
    'POST /articles',
    201,
    {
      title: 'Hills',
      topic: 'cycling',
      tags: ['a', 'b'],
      published_at: '2024-03-10T08:00:00+01:00',
    },
  ],
  [
    'a bad article',
    'POST /articles',
    400,
    { topic: 'Baking', tags: ['a', 2, 'c', 'd'], published_at: 'soon' },
  ],
  ['a list', 'GET /articles', 200],
  ['a query with one topic', 'GET /articles?topic=cycling', 200],
  ['a query with two topics', 'GET /articles?topic=baking&topic=gardening', 200],
  ['a query with numbers', 'GET /articles?page=2&limit=1', 200],
  ['a query with a date', 'GET /articles?since=2024-03-10', 200],
  ['a query out of range', 'GET /articles?page=0&limit=51', 400],
  ['a query of nonsense', 'GET /articles?limit=many&topic=none&since=never', 400],
  ['a query with an unknown key', 'GET /articles?sort=title', 400],
  ['an article with its author', 'GET /articles/1', 200],
  ['a user with articles', 'GET /users/1', 200],
  ['a bad id', 'GET /users/first', 400],
  ['a missing article', 'GET /articles/99', 404],
  ['a deletion', 'DELETE /articles/1', 204],
  ['a number for a title', 'POST /articles', 201, { ...article, title: 5 }],
  [
    'a time with no offset',
    'POST /articles',
    201,
    { ...article, published_at: '2024-03-10T08:00' },
  ],
];

export interface Answer {
  status: number;
  body?: any;
  text: string;
}

/** Sends them all, with the token once there is one. */
export async function sendAll(url: string) {
  const answers = new Map<string, Answer>();
  let token = '';
  for (const [name, line, , sent] of REQUESTS) {
    const [method, path] = line.split(' ');
    const response = await fetch(url + path, {
      method,
      headers: {
        authorization: `Bearer ${token}`,
        ...(!!sent && { 'content-type': 'application/json' }),
      },
      body: JSON.stringify(sent),
    });
    const text = await response.text();
    const body = text ? JSON.parse(text) : undefined;
    token = body?.token ?? token;
    answers.set(name, { status: response.status, body, text });
  }
  return answers;
}

/** An answer without what differs from run to run. */
export function steady({ status, text }: Answer) {
  const masked = text
    .replace(/"joined":"\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z"/g, '"joined":"a time"')
    .replace(/"token":"[\da-f-]{36}"/, '"token":"a token"');
  return { status, body: masked ? JSON.parse(masked) : undefined };
}
