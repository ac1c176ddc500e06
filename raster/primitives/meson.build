sources += files(
  'markers.c', 'plotter.c',
  'lines/bresenham_line.c', 'lines/dda_line.c', 'lines/direct_line.c',
  'lines/gupta_sproull_line.c', 'lines/line.c', 'lines/line_style.c', 'lines/wide_line.c',
  'lines/wu_line.c',
  'curves/arc.c', 'curves/bresenham_circle.c', 'curves/conic.c', 'curves/midpoint_circle.c',
  'curves/midpoint_ellipse.c', 'curves/oval.c', 'curves/polar_circle.c',
  'curves/polynomial_circle.c', 'curves/rotated_ellipse.c', 'curves/round_shapes.c',
  'fills/inside_test.c', 'fills/scanline_fill.c', 'fills/seed_fill.c', 'fills/triangle_fill.c',
  'plots/curve_plot.c', 'plots/implicit_plot.c', 'plots/plot.c',
)
