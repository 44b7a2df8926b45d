import { pathToFileURL } from 'node:url'
import { defineConfig } from 'vite'

/** The scripts find the project from their own place, so they are not bundled. */
const scriptsInPlace = {
  name: 'scripts-in-place',
  enforce: 'pre',
  resolveId: (source, importer) =>
    source.startsWith('../../scripts/')
      ? { id: new URL(source, pathToFileURL(importer)).href, external: true }
      : null,
}

export default defineConfig({ logLevel: 'error', plugins: [scriptsInPlace] })
