library_sources += files(
  'evaluate.cpp',
  'expansion.cpp',
  'repeated_terms.cpp',
)
