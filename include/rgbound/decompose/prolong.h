#pragma once

#include <optional>

#include "rgbound/contracts/context.h"
#include "rgbound/differential/rank.h"

namespace rgbound {

/// The paper's set B = {B_i^j}.
struct Prolongation {
    Polynomials B{};   ///< by increasing rank
    Polynomials B0{};  ///< the elements B_i^0
    /// The contents that Strategy::simplify divided out. They count as part of H_B.
    Polynomials contents{};
};

/// The paper's Differentiate&Autoreduce: B with rk B_i^j = rk δ^j C_i for j ≤ m_i − d_i and
/// [B]:H_B^∞ = [C]:H_C^∞, or nothing if that ideal is found to be (1). A result does not promise that the ideal is
/// proper. m has an entry for every unknown, at least m_i(C) for the leading ones; the others are ignored.
std::optional<Prolongation> differentiate_and_autoreduce(const WeakDTriangularSet& C, const Orders& m, const Ring& ring,
                                                         Context& context);

}  // namespace rgbound
