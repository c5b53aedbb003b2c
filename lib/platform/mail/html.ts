import { contrast } from '@/lib/analysis/color';
import { runsOf, type Block, type Email, type Inline, type Tile, type Tone } from './email';
import { escapeHtml, oneLine } from './escape';

// Tables and inline styles, since mail programs drop most else. The classes serve only dark mode and phones.
const ACCENT = '#0b6e8a';
const LINE = '1px solid #e4e7eb';
const FONT = `font-family:Inter,-apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif`;
const TABLE = 'role="presentation" cellpadding="0" cellspacing="0" border="0"';
const toneColors: Record<Tone, string> = { good: '#12713f', bad: '#bb2a2a', warn: '#8a5400', neutral: '#5b6470' };

const styleSheet = `@media (max-width:520px){.pad{padding:20px 16px!important}.tile{display:inline-block!important;width:50%!important;box-sizing:border-box}}
@media (prefers-color-scheme:dark){.canvas{background:#0e1114!important}.card{background:#15191d!important}.card,.line{border-color:#272d34!important}
.ink{color:#e9ecef!important}.neutral{color:#9aa4b0!important}.good{color:#56c98a!important}.bad{color:#f58585!important}.warn{color:#e8b45a!important}}`;

const text = (value: string): string => escapeHtml(oneLine(value));
const address = (href: string): string => (/^(https?:|cid:|data:image\/png;)/.test(href) ? escapeHtml(href) : '');
const toned = (tone: Tone, style: string): string => `class="${tone}" style="color:${toneColors[tone]};${style}"`;

function inline(value: Inline): string {
  const link = (label: string, href: string): string =>
    `<a href="${address(href)}" style="color:inherit;text-decoration:underline;text-decoration-color:#9aa4b0">${label}</a>`;
  return runsOf(value)
    .map((run) => (run.href ? link(text(run.text), run.href) : text(run.text)))
    .join('');
}

const readableOn = (color: string): string =>
  contrast(color, '#000000') > contrast(color, '#ffffff') ? '#000000' : '#ffffff';

function tile({ label, value, change }: Tile): string {
  return `<td class="tile" valign="top" style="padding:12px 8px 12px 0"><div ${toned('neutral', 'font-size:12px')}>${text(label)}</div>
<div style="font-size:22px;line-height:30px;font-weight:600">${text(value)}</div>
${change ? `<div ${toned(change.tone, 'font-size:12px;font-weight:600')}>${text(change.text)}</div>` : ''}</td>`;
}

function list(lines: Inline[], isNumbered = false): string {
  const tag = isNumbered ? 'ol' : 'ul';
  const items = lines.map((line) => `<li style="margin-top:4px">${inline(line)}</li>`).join('');
  return items && `<${tag} style="margin:8px 0 0;padding-left:20px">${items}</${tag}>`;
}

function block(content: Block, accent: string): string {
  switch (content.type) {
    case 'heading':
      return `<h2 class="neutral line" style="color:${toneColors.neutral};margin:28px 0 0;padding-bottom:6px;border-bottom:${LINE};font-size:12px;letter-spacing:.05em;text-transform:uppercase">${text(content.text)}</h2>`;
    case 'paragraph':
      return `<p ${content.isMuted ? toned('neutral', 'margin:10px 0 0;font-size:13px;line-height:19px') : 'style="margin:16px 0 0"'}>${inline(content.text)}</p>`;
    case 'button':
      return `<table ${TABLE} style="margin-top:24px"><tr><td bgcolor="${accent}" style="border-radius:6px;padding:10px 18px">
<a href="${address(content.href)}" style="display:block;color:${readableOn(accent)};font-weight:600;text-decoration:none">${text(content.text)}</a></td></tr></table>`;
    case 'figures':
      return `<table ${TABLE} width="100%" class="line ink" style="margin-top:20px;border-top:${LINE};border-bottom:${LINE};table-layout:fixed"><tr>${content.tiles.map(tile).join('')}</tr></table>`;
    case 'list':
      return list(content.lines, content.isNumbered);
    case 'item': {
      const { badge, title, details = [], action } = content;
      const mark = badge ? `<span ${toned(badge.tone, 'font-weight:700')}>${text(badge.text)}</span>&nbsp; ` : '';
      return `<h3 style="margin:16px 0 0;font-size:15px;font-weight:600">${mark}${text(title)}</h3><p style="margin:4px 0 0">${inline(content.text)}</p>${list(details)}
${action ? `<p style="margin:8px 0 0;padding-left:12px;border-left:3px solid ${accent}"><b>What to do:</b> ${inline(action)}</p>` : ''}`;
    }
  }
}

export function emailHtml({ subject, title = subject, subtitle, preview, blocks, footer = [], brand }: Email): string {
  const accent = brand?.color && /^#[0-9a-f]{6}$/i.test(brand.color) ? brand.color : ACCENT;
  const logo = brand?.logoUrl
    ? `<img src="${address(brand.logoUrl)}" alt="" height="28" style="height:auto;max-height:28px;max-width:180px;vertical-align:middle;margin-right:10px">`
    : '';
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta name="color-scheme" content="light dark"><title>${text(subject)}</title><style>${styleSheet}</style></head>
<body class="canvas" style="margin:0;background:#f1f3f5">
${preview ? `<div style="display:none;max-height:0;overflow:hidden">${text(preview)}</div>` : ''}
<table ${TABLE} width="100%"><tr><td align="center" style="padding:24px 8px">
<!--[if mso]><table ${TABLE} width="620"><tr><td><![endif]-->
<div style="max-width:620px;text-align:left;${FONT};font-size:15px;line-height:23px;overflow-wrap:anywhere">
<div class="card" style="background:#ffffff;border:${LINE};border-radius:8px;overflow:hidden"><div style="height:4px;font-size:0;line-height:4px;background:${accent}">&nbsp;</div>
<table ${TABLE} width="100%"><tr><td class="pad ink" style="padding:28px 32px 32px;color:#15191e;${FONT};font-size:15px;line-height:23px">
<div style="font-weight:600">${logo}<span style="vertical-align:middle">${text(brand?.name ?? 'Pagetide')}</span></div>
<h1 style="margin:20px 0 0;font-size:22px;line-height:28px;font-weight:600">${text(title)}</h1>
${subtitle ? `<p ${toned('neutral', 'margin:4px 0 0;font-size:13px;line-height:19px')}>${text(subtitle)}</p>` : ''}
${blocks.map((content) => block(content, accent)).join('\n')}
</td></tr></table></div>
${footer.map((line) => `<p ${toned('neutral', 'margin:12px 16px 0;font-size:12px;line-height:18px;text-align:center')}>${inline(line)}</p>`).join('\n')}
</div><!--[if mso]></td></tr></table><![endif]-->
</td></tr></table></body></html>`;
}
