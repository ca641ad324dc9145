#pragma once

#include "rgbound/chains/regular_chain.h"
#include "rgbound/differential/remainder.h"

// A remainder removes the highest derivative first. For y' = y^2 that takes y^(k) through a term for each partition of
// k, on the way to k!·y^(k+1). Reducing after each derivative meets nothing larger than the lower normal forms.
namespace rgbound {

/// d·v − n, for the normal form n/d of a proper derivative v of a leader.
struct SolvedDerivative {
    Polynomial equation;
    /// It follows from δ_j of this, which is an earlier such equation or an element of the chain.
    Polynomial lower;
    Derivation j;
};

struct QuickReduction {
    /// By the chain and by `solved`.
    Reduction reduction;
    std::vector<SolvedDerivative> solved{};
};

/// Whether p holds a derivative that is so far above a leader that quick_remainder may leave the plain way.
bool has_high_order(const Polynomial& p, const Chain& T, const Ring& ring);

/// A reduced r with h·p ≡ r modulo [T]:H_T^∞, for a d-triangular chain T and an h that is no zero divisor. Both ways
/// are tried under a growing limit on size, since the normal forms of derivatives can be large although they cancel in
/// p.
QuickReduction quick_remainder(const Polynomial& p, const Chain& T, const Ring& ring, Context& context);

}  // namespace rgbound
