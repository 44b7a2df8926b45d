export const plots = {
  'plot.menu': 'Export the plot: {title}',
  'plot.menu.help': 'Save as PNG, SVG or CSV',
  'plot.format.png': 'picture',
  'plot.format.svg': 'vector picture, for a paper',
  'plot.format.csv': 'the numbers, for a spreadsheet',
  'plot.dialog': 'Save the plot',
  'plot.saved': 'Saved to {file}',
  'plot.simulated': 'SIMULATED DATA',
  'plot.averaged': 'day solution, mean over {range}',
  'plot.cannotWrite':
    'The plot could not be saved to {file} ({detail}). Close the file if another program has it open, or choose another folder.',
  'plot.tooLarge': 'The file would exceed {megabytes} MB. Zoom in, and save again.',
}
