#include "analyse/identify/proof.h"

#include <algorithm>

#include "analyse/identify/fields.h"
#include "analyse/ranks.h"
#include "rgbound/algebra/terms.h"

namespace rgbound::identifiability {
namespace {

/// All that must not vanish at the point.
std::vector<Fraction> conditions_of(const Recognized& model) {
    std::vector<Fraction> conditions = model.initials;
    conditions.insert(conditions.end(), model.inequations.begin(), model.inequations.end());
    return conditions;
}

/// What needs a value: t, the constants, the states and enough derivatives of the inputs.
std::vector<Variable> basis_for(const RankBounds& bounds, const Recognized& model) {
    const StateSpace& space = model.space;
    const Ring& ring = space.model.ring;
    std::vector<Fraction> used = conditions_of(model);
    for (const auto& rule : space.model.rules) used.push_back(rule.second);
    std::size_t order = 0;
    for (const Fraction& f : used) {
        for (const Variable v : variables_of(f))
            order = std::max(order, v < Ring::first_derivative ? 0 : ring.order_of(v));
    }
    std::vector<Variable> basis = space.sought();
    if (ring.independent() != no_variable) basis.push_back(ring.independent());
    for (const Variable u : space.inputs) {
        for (std::size_t k = 0; k <= order + bounds.independent.size(); ++k) basis.push_back(ring.raised(u, k));
    }
    return basis;
}

}  // namespace

LocalProof local_proof(const Recognized& model, const RankBounds& bounds, const Ring& system) {
    const Ring& ring = model.space.model.ring;
    const auto in_system = [&](Variable v) {
        if (v < Ring::first_derivative || ring.order_of(v) == 0) return model.in_system.at(v);
        return system.raised(model.in_system.at(ring.lowered(v, ring.order_of(v))), ring.order_of(v));
    };
    const analyse::Residues point = analyse::arbitrary_point(bounds.seed);
    LocalProof proof{model.leaders, model.written, point.field.p};
    for (const Variable v : basis_for(bounds, model)) proof.point[in_system(v)] = point.coordinate(v);
    proof.is_special =
        std::ranges::any_of(conditions_of(model), [&](const Fraction& f) { return point.value(f.numerator) == 0; });
    std::map<Variable, std::size_t> uses;
    for (const VectorField& field : bounds.symmetries) {
        for (const auto& component : field) ++uses[component.first];
    }
    for (const VectorField& field : bounds.symmetries) {
        LocalProof::Symmetry& symmetry = proof.symmetries.emplace_back();
        for (const auto& [v, c] : field) {
            symmetry.components[in_system(v)] = rename(c.numerator, in_system);
            if (uses.at(v) == 1) symmetry.pivot = in_system(v);
        }
    }
    for (LocalProof::Rank rank : bounds.spanned) {
        for (Variable& v : rank.variables) v = in_system(v);
        for (Variable& y : rank.derivatives) y = in_system(y);
        proof.ranks.push_back(rank);
    }
    return proof;
}

}  // namespace rgbound::identifiability
