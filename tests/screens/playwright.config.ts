import { defineConfig } from '@playwright/test';
import config from '../../playwright.config';

export default defineConfig({
  ...config,
  testDir: '.',
  fullyParallel: true,
  outputDir: '../../test-results/sweep',
  timeout: 1_200_000,
});
