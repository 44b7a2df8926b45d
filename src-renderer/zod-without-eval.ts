import { z } from 'zod'

// Zod probes for `eval` as it builds a schema, and the content security policy reports the probe.
z.config({ jitless: true })
