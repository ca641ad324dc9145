#include "solve/models/relations.h"

#include <algorithm>

#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/chains/primes.h"
#include "rgbound/convert/convert.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/system.h"
#include "solve/models/eliminant.h"

namespace rgbound::models {
namespace {

Ring shifted_ring(const Projections& projections, const Model& model) {
    Declarations declarations = model.ring.declarations();
    declarations.ranking.erase(declarations.ranking.begin());  // the states
    std::map<std::string, int> orders;
    int highest = 0;
    for (const auto& [leader, P] : projections) {
        if (model.ring.is_parameter(model.ring.unknown_of(leader))) continue;
        highest = std::max(highest, orders[model.ring.symbol(leader)] = static_cast<int>(model.ring.order_of(leader)));
    }
    for (auto& block : declarations.ranking) {
        for (RankedName& y : block) y.shift = orders.contains(y.name) ? highest - orders.at(y.name) : 0;
    }
    return Ring(declarations);
}

Chain as_chain(Polynomials elements) {
    for (Polynomial& p : elements) p = leading_sign(p) < 0 ? -p : p;
    return as_set(elements);
}

}  // namespace

Relations characteristic_set(const Projections& projections, const Task& task, Context& context) {
    const Ring ring = shifted_ring(projections, task.model);
    Polynomials elements;
    for (const auto& [leader, P] : projections) elements.push_back(transfer(P, task.model.ring, ring));
    const Chain T = as_chain(elements);
    const auto is_nonlinear = [](const Polynomial& a) { return a.degree() > 1; };
    if (std::ranges::count_if(T, is_nonlinear) < 2) return {ring, T};
    std::vector<Chain> primes = prime_parts(T, context);
    if (primes.size() > 1) context.count("projections were not prime");
    // The model lies in one of them.
    Jet jet(task.model, task.seed);
    const auto fails = [&](const Polynomial& a) { return Probe{&jet}.value(transfer(a, ring, task.model.ring)) != 0; };
    std::erase_if(primes, [&](const Chain& P) { return std::ranges::any_of(P, fails); });
    if (primes.size() != 1) throw Unlucky();
    return {ring, primes.front()};
}

// A set that keeps its leaders stays characteristic. So does one irreducible polynomial, whichever leader it gets,
// if the parameters are free. Over an algebraic parameter it may have factors.
CharacteristicSet in_ranking(const Relations& relations, const Ring& ring, Context& context) {
    const Polynomials moved = transfer(relations.chain, relations.ring, ring);
    const auto keeps_leader = [&](const Polynomial& before, const Polynomial& after) {
        return transfer_variable(before.main_variable(), relations.ring, ring) == after.main_variable();
    };
    const bool is_one_relation = moved.size() == ring.declarations().parameters.size() + 1 &&
                                 is_subset(as_set(with_parameter_equations({}, ring)), as_set(moved));
    const bool stays =
        is_one_relation ? is_weak_d_triangular(moved, ring) : std::ranges::equal(relations.chain, moved, keeps_leader);
    if (stays) return {as_chain(moved), ring};
    return convert_prime({relations.chain, relations.ring}, relations.ring, ring, context);
}

}  // namespace rgbound::models
