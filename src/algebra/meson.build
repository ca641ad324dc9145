library_sources += files(
  'arithmetic.cpp',
  'budget.cpp',
  'division.cpp',
  'factor.cpp',
  'hints.cpp',
  'kronecker.cpp',
  'modular.cpp',
  'numbers.cpp',
  'polynomial.cpp',
  'subresultants.cpp',
  'terms.cpp',
  'univariate.cpp',
)
