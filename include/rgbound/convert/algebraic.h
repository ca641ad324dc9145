#pragma once

#include <map>

#include "rgbound/chains/regular_chain.h"

// Change of the order of variables. Nothing here knows a ring, so nothing can differentiate.
namespace rgbound {

/// Another order on finitely many variables, as a renaming: a variable is greater if its image is.
/// It must keep the generators of k, which are left out, where they are.
class Reordering {
public:
    explicit Reordering(std::map<Variable, Variable> images) : images_(std::move(images)) {}

    [[nodiscard]] Variable operator()(Variable v) const;
    [[nodiscard]] Polynomial operator()(const Polynomial& p) const;
    [[nodiscard]] Polynomials operator()(const Polynomials& set) const;
    [[nodiscard]] Reordering inverse() const;

private:
    std::map<Variable, Variable> images_;
};

/// The paper's Algebraic-characteristic-decomposition: chains in the new order whose ideals intersect in sat A and
/// share no prime. For a prime ideal there is one, whose canonical form is the paper's Canonical_Algebraic_CharSet.
std::vector<Chain> reorder(const Chain& A, const Reordering& order, Context& context);

/// Whether sat A is the intersection of the ideals of the parts, which are chains in the new order, and each prime of
/// a part contains sat A. With one part it is the equality of two characterizable ideals.
bool is_intersection(const Chain& A, const std::vector<Chain>& parts, const Reordering& order, Context& context);

/// One ideal by its chains in two orders.
struct Bicharacteristic {
    Chain source;
    Chain target;
};
/// The paper's Algebraic-Bicharacteristic-Decomposition: pairs whose ideals intersect in sat C.
std::vector<Bicharacteristic> bicharacteristic_decomposition(const Chain& C, const Reordering& order, Context& context);

}  // namespace rgbound
