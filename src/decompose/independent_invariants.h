#pragma once

#include "decompose/reduced_system.h"
#include "rgbound/differential/rank.h"

// What the reduction-independent algorithm promises beyond the invariants of RGBound.
namespace rgbound {

/// independent.truncation
void check_truncation(const Polynomial& p, const Polynomials& D, const Orders& b, const Remainder& remainder,
                      const Ring& ring, Context& context);
/// independent.element, for the remainder of an element C of C̄.
void check_element(const Polynomial& C, const Polynomials& D, const Remainder& remainder, const Ring& ring,
                   Context& context);
/// independent.autoreduced, after the remainder has joined D.
void check_autoreduced(const Polynomials& D, const Polynomials& contents, const Polynomial& remainder, const Ring& ring,
                       Context& context);

}  // namespace rgbound
