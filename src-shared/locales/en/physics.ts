export const physics = {}
