import { z } from 'zod';
import { searchEngines } from '@/lib/analysis/filter';
import { devices } from '@/lib/analysis/segments';
import { searchTypes } from '@/lib/analysis/slices';

// Every tool repeats these, so the words are few. The verbs check the values.

const audienceArguments = {
  country: z.string().optional().describe('ISO code, such as DE.'),
  device: z.enum(devices).optional().describe('Only this device.'),
  segment: z.string().optional().describe('A saved filter’s name.'),
};

const channel = z.string().optional().describe('GA4’s, such as Organic Search.');
const pageMatch = z.string().optional().describe('RE2 on the path.');
const provider = z.enum(searchEngines).optional().describe('Default google.');
const searchType = z.enum(searchTypes).exclude(['other']).optional().describe('Default web.');

const queryArguments = {
  brand: z.boolean().optional().describe('Only brand queries, or none.'),
  queryMatch: z.string().optional().describe('RE2 on the query.'),
};

export const googleFilterArguments = { ...audienceArguments, searchType, pageMatch, ...queryArguments };

export const searchFilterArguments = { ...googleFilterArguments, provider };

export const visitFilterArguments = { ...audienceArguments, pageMatch, channel };

export const filterArguments = { ...searchFilterArguments, channel };
