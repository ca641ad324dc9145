library_sources += files(
  'bicharacteristic.cpp',
  'convert.cpp',
  'eliminate.cpp',
  'invariants.cpp',
  'jacobian.cpp',
  'prolongation.cpp',
  'reorder.cpp',
  'reordering.cpp',
  'solved_form.cpp',
)
