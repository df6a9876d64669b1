/** The items that a stream delivers, and the error that ends it. */
export async function collect(stream: AsyncIterable<any>): Promise<{ items: any[]; error?: any }> {
  const items = [];
  try {
    for await (const item of stream) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}

/** All the bytes of a stream. */
export async function joined(chunks: AsyncIterable<Uint8Array>) {
  const { items, error } = await collect(chunks);
  if (error) throw error;
  return Buffer.concat(items);
}
