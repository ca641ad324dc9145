library_sources += files(
  'cases.cpp',
  'certificate.cpp',
  'chains.cpp',
  'conversion.cpp',
  'disjoint.cpp',
  'elimination.cpp',
  'ideals.cpp',
  'lines.cpp',
  'points.cpp',
  'result.cpp',
  'run.cpp',
  'tree.cpp',
)
