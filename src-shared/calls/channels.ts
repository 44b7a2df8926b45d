// Apart from api.ts, so that the preload stays free of zod.
export const CALL_CHANNEL = 'collisonde:call'
export const DROP_CHANNEL = 'collisonde:drop'
export const EVENT_CHANNEL = 'collisonde:event'
export const BRIDGE_NAME = 'collisonde'
