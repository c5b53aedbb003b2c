const channelsOf = (color: string): number[] => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));

function luminance(color: string): number {
  const [red, green, blue] = channelsOf(color).map((channel) =>
    channel <= 10 ? channel / 255 / 12.92 : ((channel / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red! + 0.7152 * green! + 0.0722 * blue!;
}

/** WCAG's ratio, from 1 to 21, of two colours written as #rrggbb. */
export function contrast(a: string, b: string): number {
  const [first, second] = [luminance(a) + 0.05, luminance(b) + 0.05];
  return Math.max(first, second) / Math.min(first, second);
}

/** The colour itself, or the nearest darker or lighter shade of it that can be read as text on the background. */
export function legibleOn(background: string, color: string): string {
  const target = luminance(background) > 0.18 ? 0 : 255;
  for (let share = 0; ; share = Math.min(1, share + 0.05)) {
    const channels = channelsOf(color).map((channel) => Math.round(channel + (target - channel) * share));
    const shade = `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
    if (contrast(shade, background) >= 4.5 || share === 1) return shade;
  }
}
