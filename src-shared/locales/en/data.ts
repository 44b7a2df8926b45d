export const data = {
  'data.screen': 'Data',
}
