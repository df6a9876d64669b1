export const fromHex = (hex: string) => Uint8Array.from(Buffer.from(hex.replace(/\s/g, ''), 'hex'));

export const toHex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');
