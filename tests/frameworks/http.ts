/** Sends a request, with a JSON body if one is given, and reads the answer. */
export async function request(url: string, body?: unknown) {
  const response = await fetch(url, {
    ...(body !== undefined && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    }),
  });
  const text = await response.text();
  const isJson = response.headers.get('content-type')?.includes('json');
  return { status: response.status, text, body: isJson ? JSON.parse(text) : undefined };
}

/** The paths of the issues in an answer. */
export const pathsOf = (issues: { path: unknown }[]) => issues.map(({ path }) => path);
