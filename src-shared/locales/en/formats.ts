export const formats = {}
