#pragma once

#include <unordered_map>

#include "rgbound/algebra/budget.h"
#include "rgbound/algebra/factorization.h"

namespace rgbound {

enum class Strategy {
    paper,     ///< the algorithms as printed, up to units of k
    simplify,  ///< the same loops, with factoring and other steps that never raise an order
};

/// What arithmetic needs from the run that it is part of. One thread uses one workspace.
struct Workspace {
    Strategy strategy = Strategy::simplify;
    Budget budget{};
    /// Whether pseudo-division computes its quotient. Without it a witness cannot be checked.
    bool witnesses = true;
    std::unordered_map<Polynomial, Factorization, PolynomialHash> known_factorizations{};
};

}  // namespace rgbound
