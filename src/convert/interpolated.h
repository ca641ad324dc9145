#pragma once

#include "convert/pardi.h"
#include "rgbound/convert/convert.h"

// Changes that keep the leaders of a set whose non-leaders all lie below them. Each is made exactly if that is quick,
// and is otherwise suggested by images modulo primes, and then proved. They return nothing if the proof fails.
namespace rgbound {

/// The canonical form of what `with_new_leaders` has found, if it is shown to be prime.
std::optional<RankedSet> canonical_if_prime(const RankedSet& D, ConversionMethod method, Context& context);
/// The canonical set in `to` that has the leaders and the ideal of the canonical, prime B.
std::optional<Chain> with_leaders_reordered(const RankedSet& B, const Ring& to, ConversionMethod method,
                                            Context& context);

/// The two proofs. True proves that T is that result.
bool is_canonical_form_of(const Polynomials& T, const Polynomials& D, Context& context);
bool is_reordering_of(const Polynomials& T, const Ring& to, const RankedSet& B, Context& context);

}  // namespace rgbound
