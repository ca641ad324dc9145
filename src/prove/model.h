#pragma once

#include <set>

#include "prove/lines.h"
#include "rgbound/contracts/context.h"
#include "rgbound/solve/detail/models/jet.h"

namespace rgbound::certificate {

/// A system as the checker reads a model: all its equations, as they are written, are linear in their leaders.
class StatedModel {
public:
    /// Nothing if the system is no such model.
    static std::optional<StatedModel> of(const System& system, Context& context);

    /// It has a rule for each equation, and no unknown is set apart as a state.
    [[nodiscard]] const models::Model& model() const { return model_; }
    [[nodiscard]] const Ring& ring() const { return model_.ring; }
    /// The equation of whose leader v is a derivative, of order 0 or more. Null for an element of the basis.
    [[nodiscard]] const Polynomial* equation_for(Variable v) const;

    /// The keys `ranking` and `nonzero`.
    [[nodiscard]] Members members(Context& context) const;
    /// What the checker's jet has met before it is asked for anything.
    [[nodiscard]] std::set<Variable> met_at_first() const;
    /// Adds v, and all from which the checker finds its value.
    void meet(Variable v, std::set<Variable>& met) const;
    /// Throws models::Unlucky if an initial or an inequation vanishes there.
    [[nodiscard]] models::Jet jet(std::uint64_t seed) const;
    /// The keys `modulus` and `point`, for the elements of the basis among these.
    [[nodiscard]] Members members(models::Jet& jet, const std::set<Variable>& met) const;

private:
    explicit StatedModel(const Ring& ring) : model_{ring} {}

    models::Model model_;
    std::map<Unknown, Polynomial> equations_;
    Polynomials inequations_;
};

/// The keys `modulus` and `point`.
Members point_members(const PrimeField& field, const std::map<Variable, Residue>& point, const Ring& ring);

}  // namespace rgbound::certificate
