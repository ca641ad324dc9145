#pragma once

#include "rgbound/analyse/identify.h"
#include "rgbound/solve/detail/models/model.h"

namespace rgbound::identifiability {

/// x' = f and y = g, with fractions in the states, the constants, t, and the inputs and their derivatives.
/// All of these are algebraically independent.
struct StateSpace {
    /// Its rules have the leaders x' and y. Its ring has the user's names, and no parameters: they are constants.
    models::Model model;
    /// Without t, which is known.
    std::vector<Variable> constants{};
    /// At order 0. A state x that is measured has an output of its own, named output(x).
    std::vector<Variable> outputs{};
    std::vector<Variable> inputs{};

    /// What one experiment leaves to be found: the constants, then the states.
    [[nodiscard]] std::vector<Variable> sought() const {
        std::vector<Variable> all = constants;
        all.insert(all.end(), model.states.begin(), model.states.end());
        return all;
    }
};

/// Something to identify: a fraction like the right sides.
struct Quantity {
    std::string name;
    Fraction value;
};

/// Σ component·∂/∂v, over constants and states v. No component is zero.
using VectorField = std::map<Variable, Fraction>;

/// Bounds on the rank of ∂(all derivatives of the outputs)/∂(sought).
struct RankBounds {
    /// Derivatives of outputs whose gradients are independent.
    std::vector<Variable> independent{};
    /// Independent fields that are zero on each derivative of each output.
    std::vector<VectorField> symmetries{};
    /// All constants and states if the bounds meet, and otherwise the parts in which they do.
    std::vector<LocalProof::Rank> spanned{};
    /// That of the point at which the ranks were found.
    std::uint64_t seed = 0;

    /// If so, `independent` is a transcendence basis of what can be observed, over t and the inputs.
    [[nodiscard]] bool meet(const StateSpace& space) const {
        return independent.size() + symmetries.size() == space.sought().size();
    }
};

}  // namespace rgbound::identifiability
