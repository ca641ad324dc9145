library_sources += files(
  'canonical.cpp',
  'characteristic_set.cpp',
  'invariants.cpp',
  'point.cpp',
  'regular_chain.cpp',
  'tower.cpp',
)
