#pragma once

#include "rgbound/algebra/workspace.h"
#include "rgbound/differential/ring.h"

// Polynomials up to units of k. Every factorization here has its unit in k and its bases outside k.
namespace rgbound {

/// p ≠ 0 as a unit times at most one base, which is primitive over k and has a positive leading integer.
Factorization split_unit(const Polynomial& p);
/// That base; 1 for a unit, and 0 for 0.
Polynomial up_to_unit(const Polynomial& p);
/// The factors of p ≠ 0 over k under Strategy::simplify, and split_unit(p) under Strategy::paper.
Factorization factor_over_field(const Polynomial& p, Workspace& workspace);
Polynomials bases(const Factorization& factorization);

}  // namespace rgbound
