#pragma once

#include "rgbound/chains/characteristic_set.h"
#include "rgbound/convert/algebraic.h"
#include "rgbound/decompose/decompose.h"

namespace rgbound {

/// Takes a prolongation A of the source, and returns chains in the new order that share out its primes.
using AlgebraicPhase = std::function<std::vector<Chain>(const Chain& A, const Reordering& order)>;

/// Prolongs C far enough, and runs the phase. Each chain returned holds, as its least weak d-triangular subset, a
/// characteristic set in `to`. Strategy::paper goes to M_C at once; docs/conversion.md proves when less will do.
std::vector<Chain> prolong_and_reorder(const CharacteristicSet& C, const Ring& from, const Ring& to,
                                       const AlgebraicPhase& phase, Context& context);

/// The leaders of the least weak d-triangular subset: of these increasing derivatives, the first of each unknown.
std::vector<Variable> least_d_triangular(const std::vector<Variable>& leaders, const Ring& ring);

/// Fills in the orders in the statistics of a conversion from a set with M = M0 in n unknowns.
void record_orders(Decomposition& result, std::size_t M0, std::size_t n);

}  // namespace rgbound
