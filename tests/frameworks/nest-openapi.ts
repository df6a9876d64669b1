// Holds requests and answers against an OpenAPI 3.0 document.
import Ajv from 'ajv';
import addFormats from 'ajv-formats';

/** The operation that a request line such as `GET /users/1?x=2` goes to. */
export function operationOf(document: any, line: string) {
  const [method, path] = line.split(/[ ?]/);
  const item = document.paths[path] ?? document.paths[path.replace(/\/\w+$/, '/{id}')];
  return item[method.toLowerCase()];
}

/** Gives Ajv's complaints about a payload. A key that the document does not show is one too. */
export function checkerOf(document: any) {
  const schemas = Object.entries<any>(document.components.schemas).map(([name, schema]) => [
    name,
    schema.properties ? { ...schema, additionalProperties: false } : schema,
  ]);
  const components = { schemas: Object.fromEntries(schemas) };
  const ajv = new Ajv({ strict: false, allErrors: true });
  addFormats(ajv);
  return ({ content }: any, value: unknown) => {
    const check = ajv.compile({ ...content['application/json'].schema, components });
    return check(value) ? '' : ajv.errorsText(check.errors);
  };
}
