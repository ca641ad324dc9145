library_sources += files(
  'cofactors.cpp',
  'context.cpp',
)
