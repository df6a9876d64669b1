// With a browser's types.
import { CborArchive, Serialize, Serializer, serializer } from 'satsuma';
import { typeOf } from './same';

export class Link {
  @Serialize(URL) target = new URL(location.href);
}

typeOf(serializer.load(URL, '')).is<URL>(true);

export async function exchange(file: File) {
  const binary = new Serializer(new CborArchive());
  const response = await fetch('/links', { method: 'POST', body: binary.save(new Link()) });
  binary.load(Link, await file.arrayBuffer());
  serializer.loadEach(Link, response.body!, { signal: new AbortController().signal });
  return new Blob([binary.save(new Link())]);
}
