export const devices = ['desktop', 'mobile', 'tablet'] as const;

export type Device = (typeof devices)[number];

/** What rows can be split by, besides their page and term. Search figures have no channel. */
export const dimensions = ['country', 'device', 'channel'] as const;

export type Dimension = (typeof dimensions)[number];

/**
 * Who a row counts: a two-letter country code, a device in lower case, and a channel as GA4 spells it. Each is empty
 * where the source did not say.
 */
export type Segment = Record<Dimension, string>;
