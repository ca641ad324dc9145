#pragma once

#include "rgbound/decompose/decompose.h"

namespace rgbound {

/// A remainder as an algorithm uses it: that of the reduction, unless it was padded or truncated.
struct Remainder {
    Reduction reduction;
    Polynomial value;
};
using Reducer = std::function<Remainder(const Polynomial&)>;
/// For a procedure whose remainder is used as it is.
Remainder reported_remainder(Reduction reduction, Context& context);

/// The sets F̄ and H̄ that all three algorithms form, with their witnesses.
struct ReducedSystem {
    Polynomials F{};
    Polynomials H{};
    /// Empty unless the system has no solution, and then the work may have stopped early.
    std::string_view contradiction{};
    std::vector<Remainder> equations{};
    std::vector<Remainder> inequations{};
    std::vector<Factorization> equation_factors{};
    std::vector<Factorization> inequation_factors{};
};

/// What to reduce, and by what.
struct ReductionTask {
    const Polynomials& G;
    const Polynomials& H;
    const Polynomials& divisors;
    const Polynomials& contents;
};

/// F̄ = reduce(G) \ {0} and H̄ = reduce(H) ∪ H_divisors ∪ contents, up to units. Under Strategy::simplify H̄ is kept as
/// its factors, and F̄ is divided by them.
ReducedSystem reduce_system(const ReductionTask& task, const Reducer& reduce, const Ring& ring, Context& context);

}  // namespace rgbound
