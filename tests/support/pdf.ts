import { extractImages, extractText, getDocumentProxy } from 'unpdf';

/** What PDF.js, the reader in Firefox, finds in a PDF. */
export async function readPdf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const { text: pages } = await extractText(pdf);
  const { info } = await pdf.getMetadata();
  return { pages, text: pages.join(' ').replace(/\s+/g, ' '), info, images: await extractImages(pdf, 1) };
}
