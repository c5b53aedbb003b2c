/** Bytes that can be streamed any number of times. */
export interface Source {
  name: string;
  size: number;
  chunks: () => AsyncIterable<Buffer>;
}

export async function firstChunk(source: Source): Promise<Buffer> {
  for await (const chunk of source.chunks()) return chunk;
  return Buffer.alloc(0);
}
