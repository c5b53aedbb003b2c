import { AppError } from '@/lib/platform/errors';
import { pdfOf } from '@/lib/agency/pdf/download-pdf';
import { openShareLink } from '@/lib/agency/sharing/open-share-link';

const headers = { 'cache-control': 'no-store', 'x-robots-tag': 'noindex' };

export async function GET(_request: Request, { params }: { params: Promise<{ token: string }> }): Promise<Response> {
  try {
    return (await pdfOf(await openShareLink((await params).token, 'pdf'))).toResponse(headers);
  } catch (error) {
    if (error instanceof AppError) return new Response(error.message, { status: error.status, headers });
    throw error;
  }
}
