import './zod-without-eval'
import './styles/theme.css'
import './styles/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { message } from '../src-shared/model/message'
import AppShell from './shell/AppShell.vue'
import { connect } from './shell/connect'
import { useAlerts } from './stores/alerts'

const app = createApp(AppShell).use(createPinia())

function showBug(error: unknown): void {
  console.error(error)
  useAlerts().show(message('window.unexpected', { detail: String(error) }))
}

app.config.errorHandler = showBug
window.addEventListener('unhandledrejection', ({ reason }) => showBug(reason))

// Mounting waits for the language and the paths, so that the first frame is already the right one.
void connect()
  .catch(showBug)
  .finally(() => app.mount('#app'))
