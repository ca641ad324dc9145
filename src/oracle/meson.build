library_sources += files(
  'generate.cpp',
  'random_ring.cpp',
  'shrink.cpp',
)
