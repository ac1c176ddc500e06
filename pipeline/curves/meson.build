sources += files(
  'bezier.c',
  'bspline.c',
  'cubic_basis.c',
  'curve.c',
  'curve_path.c',
  'flatten.c',
  'forward_differences.c',
  'interpolating_spline.c',
  'lagrange.c',
)
