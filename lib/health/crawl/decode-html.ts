import { isUtf8 } from 'node:buffer';
import sniff from 'html-encoding-sniffer';

/** As a browser does: by byte order mark, then header, then `<meta>`, then by whether it is valid UTF-8. */
export function decodeHtml(body: Buffer, contentType = ''): string {
  const encoding = sniff(body, {
    transportLayerEncodingLabel: /charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType)?.[1],
    defaultEncoding: isUtf8(body) ? 'UTF-8' : 'windows-1252',
    maxPrescanBytes: 16_384,
  });
  try {
    return new TextDecoder(encoding).decode(body);
  } catch {
    // The standard names a few encodings that Node.js lacks.
    return body.toString('utf8');
  }
}
