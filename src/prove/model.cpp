#include "prove/model.h"

#include "prove/ideals.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/text.h"
#include "rgbound/differential/units.h"

namespace rgbound::certificate {

std::optional<StatedModel> StatedModel::of(const System& system, Context& context) {
    const std::optional<SolvedForm> solved = find_solved_form(system, context);
    if (!solved) return std::nullopt;
    StatedModel stated(solved->ring);
    const Component input = transfer(input_of(system), system.ring, solved->ring);
    for (const Polynomial& f : without(input.equations, 0)) {
        if (f.degree() != 1 || !stated.equations_.emplace(solved->ring.unknown_of(f.main_variable()), f).second)
            return std::nullopt;
    }
    stated.inequations_ = input.inequations;
    for (const Polynomial& a : solved->C.elements()) stated.model_.rules[a.main_variable()] = {-tail(a), a.initial()};
    return stated;
}

const Polynomial* StatedModel::equation_for(Variable v) const {
    const auto found = v < Ring::first_derivative ? equations_.end() : equations_.find(ring().unknown_of(v));
    return found != equations_.end() && found->second.main_variable() <= v ? &found->second : nullptr;
}

// The factors of an inequation are not zero, and each initial is a product of those.
Members StatedModel::members(Context& context) const {
    const Override factoring(context.strategy, Strategy::simplify);
    Texts identities;
    const auto add = [&](const Polynomial& p, const char* its_side, const char* other_side) {
        const Factorization found = factor_over_field(p, context);
        Polynomials factors{found.unit};
        for (const auto& [base, exponent] : found.factors) factors.insert(factors.end(), exponent, base);
        identities.push_back(object(
            {{its_side, io::json_polynomials({p}, ring())}, {other_side, io::json_polynomials(factors, ring())}}));
    };
    Polynomials initials;
    for (const auto& [y, f] : equations_) {
        if (!in_field(f.initial()) && !contains(inequations_, f.initial())) insert(initials, f.initial());
    }
    for (const Polynomial& h : initials.empty() ? Polynomials() : inequations_) add(h, "right", "left");
    for (const Polynomial& initial : initials) add(initial, "left", "right");
    return {{"ranking", io::json_string(to_text(ring().declarations().ranking))}, {"nonzero", array(identities)}};
}

std::set<Variable> StatedModel::met_at_first() const {
    std::set<Variable> met;
    for (const auto& [y, f] : equations_) meet(f.main_variable(), met);
    for (const Polynomial& h : inequations_) {
        for (const Variable v : variables(h)) meet(v, met);
    }
    return met;
}

void StatedModel::meet(Variable v, std::set<Variable>& met) const {
    const Polynomial* const f = equation_for(v);
    if (!met.insert(v).second || f == nullptr) return;
    const std::size_t k = ring().order_between(f->main_variable(), v);
    if (k > 0) meet(ring().lowered(v), met);
    for (const Variable w : variables(*f)) meet(w < Ring::first_derivative ? w : ring().raised(w, k), met);
}

models::Jet StatedModel::jet(std::uint64_t seed) const {
    models::Jet jet(model_, seed);
    const auto require_nonzero = [&](const Polynomial& h) {
        if (jet.field().evaluate(h, [&](Variable v) { return jet.value(v); }) == 0) throw models::Unlucky();
    };
    for (const auto& [y, f] : equations_) require_nonzero(f.initial());
    std::ranges::for_each(inequations_, require_nonzero);
    return jet;
}

Members StatedModel::members(models::Jet& jet, const std::set<Variable>& met) const {
    std::map<Variable, Residue> point;
    for (const Variable v : met) {
        if (equation_for(v) == nullptr) point[v] = jet.value(v);
    }
    return point_members(jet.field(), point, ring());
}

Members point_members(const PrimeField& field, const std::map<Variable, Residue>& point, const Ring& ring) {
    Members values;
    for (const auto& [v, value] : point)
        values.emplace_back(to_text(Polynomial::variable(v), ring), io::json_string(std::to_string(value)));
    return {{"modulus", io::json_string(std::to_string(field.p))}, {"point", object(values)}};
}

}  // namespace rgbound::certificate
