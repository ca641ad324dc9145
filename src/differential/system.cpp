#include "rgbound/differential/system.h"

#include <algorithm>

#include "rgbound/differential/rank.h"

namespace rgbound {

Polynomials with_parameter_equations(Polynomials equations, const Ring& ring) {
    for (Unknown y = 0; y < ring.unknown_count(); ++y) {
        if (ring.is_parameter(y)) equations.push_back(Polynomial::variable(ring.derivative(y, 1)));
    }
    return equations;
}

Polynomials with_unled_parameters(Polynomials equations, const Ring& ring) {
    std::erase(equations, 0);
    for (const Polynomial& rate : with_parameter_equations({}, ring)) {
        const auto leads_in_it = [&](const Polynomial& p) {
            return !in_field(p) && leading_unknown(p, ring) == leading_unknown(rate, ring);
        };
        if (std::ranges::none_of(equations, leads_in_it)) equations.push_back(rate);
    }
    return equations;
}

System with_ranking(const System& system, Ranking ranking) {
    const Ring ring = with_ranking(system.ring, std::move(ranking));
    return {ring, transfer(system.equations, system.ring, ring), transfer(system.inequations, system.ring, ring)};
}

Freedom freedom(const Polynomials& equations, const Ring& ring) {
    Freedom result{.functions = ring.unknown_count() - equations.size()};
    for (const Polynomial& equation : equations) result.initial_values += leader_order(equation, ring);
    return result;
}

}  // namespace rgbound
