#pragma once

#include "rgbound/chains/regular_chain.h"

namespace rgbound {

/// chains.split, on the parts that T was split into.
void check_split(const Chain& T, const std::vector<Chain>& parts, Context& context);
/// chains.vanishing, on a part that regularize found.
void check_vanishing(const Polynomial& p, const ChainPart& part, Context& context);
/// chains.squarefree, for a chain whose last element stands for a.
void check_squarefree_part(const Polynomial& a, const Chain& T, Context& context);
/// chains.saturation, on the result of saturate.
void check_saturation(const Polynomials& A, const Polynomials& H, const std::vector<Chain>& chains, Context& context);
/// chains.canonical, on the result of canonical_form.
void check_canonical(const Chain& T, const Chain& canonical, Context& context);
/// chains.prime, for the coefficients of a polynomial that FLINT finds irreducible.
void check_prime(const Chain& T, const Polynomial& root, const Polynomials& irreducible, Context& context);
/// chains.absorbed, for a characteristic set that is dropped as lying in another.
/// `outer` has the elements of the set that is kept, and its initials and separants.
void check_absorbed(const Chain& inner, const Component& outer, const Ring& ring, Context& context);

}  // namespace rgbound
