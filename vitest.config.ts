import { defineConfig } from 'vitest/config'

const suite = (name: string, include: string[], testTimeout: number) => ({
  test: { name, include, testTimeout, hookTimeout: testTimeout },
})

export default defineConfig({
  test: {
    projects: [
      suite('unit', ['test/{shared,main,renderer,scripts}/**/*.test.ts'], 120_000),
      suite('e2e', ['test/e2e/**/*.test.ts'], 300_000),
      suite('real', ['test/real/**/*.test.ts'], 600_000),
    ],
  },
})
