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
/// p outside k as a unit times the factors of its content and, last, its primitive part in the leader.
/// Under Strategy::paper it is split_unit(p).
Factorization split_content(const Polynomial& p, Workspace& workspace);
/// p ≠ 0 as a unit times powers of the known factors and, last, whatever else is left outside k.
Factorization split_known(const Polynomial& p, const Polynomials& known);
Polynomials bases(const Factorization& factorization);
/// The set of all factors over k of the elements that are not zero, whatever the strategy.
Polynomials factors_of(const Polynomials& set, Workspace& workspace);

}  // namespace rgbound
