// The unpacked Linux application, made as a release is but for the tests alone. Its Electron may be
// the offline test runtime, so its folder, name and version all say that it is not a release.
import { copyFileSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { build, Platform } from 'electron-builder'
import release from '../../electron-builder.config.mjs'
import { ROOT } from '../lib/project.mjs'
import { runtimeForTests } from './for-tests.mjs'

const NAME = 'collisonde-not-a-release'
const OUTPUT = join(ROOT, '.cache/not-a-release')
const SQLITE = 'app.asar.unpacked/node_modules/better-sqlite3/prebuilds/linux-x64.node'

/** Builds it, and gives its executable. */
export async function buildTestApplication() {
  const runtime = await runtimeForTests()
  rmSync(OUTPUT, { recursive: true, force: true })
  let folder
  await build({
    projectDir: ROOT,
    targets: Platform.LINUX.createTarget('dir'),
    publish: 'never',
    config: {
      ...release,
      electronDist: dirname(runtime.executable),
      directories: { ...release.directories, output: OUTPUT },
      extraMetadata: { productName: 'Collisonde (not a release)', version: '0.0.0-not-a-release' },
      linux: { ...release.linux, executableName: NAME },
      // Playwright drives the main process through the inspector.
      electronFuses: { ...release.electronFuses, enableNodeCliInspectArguments: true },
      afterPack({ appOutDir }) {
        folder = appOutDir
        const resources = join(folder, 'resources')
        // The offline runtime brings files of its own, and needs another SQLite binary.
        for (const name of ['app', 'app-update.yml']) {
          rmSync(join(resources, name), { recursive: true, force: true })
        }
        const sqlite = runtime.env.COLLISONDE_RUNTIME_SQLITE
        if (!sqlite) return
        // It may be a hard link into node_modules, which must not be written through.
        rmSync(join(resources, SQLITE))
        copyFileSync(sqlite, join(resources, SQLITE))
      },
    },
  })
  return join(folder, NAME)
}
