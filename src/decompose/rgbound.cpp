#include "decompose/iterations.h"
#include "decompose/rgbound_invariants.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/decompose/prolong.h"

namespace rgbound {

Outcome prepare(const Node& input, const Problem& problem, Context& context) {
    const Reducer unchanged = [](const Polynomial& p) { return Remainder{{p}, p}; };
    const ReducedSystem reduced = reduce_system({input.F, input.H, {}, {}}, unchanged, problem.ring, context);
    check_reduction(input_contract, {input.F, input.H, {}, {}}, reduced, problem.ring, context);
    return outcome_of({}, reduced, {});
}

std::optional<Exchange> exchange_least(Cases& cases, const Ring& ring, Context& context) {
    const auto f = cases.settle_on_factor(Polynomial(least_element(cases.rest.F)), context);
    if (!f) return std::nullopt;
    cases.assume_regular(*f, context);
    Exchange exchange{*f, without(cases.rest.F, *f), {*f}};
    for (const Polynomial& c : cases.rest.C) {
        const bool is_in_D = leading_unknown(c, ring) == leading_unknown(*f, ring);
        if (is_in_D) context.count("exchange");
        insert(is_in_D ? exchange.G : exchange.C_bar, c);
    }
    context.report(&Observer::named, "f", Polynomials{*f});
    context.report(&Observer::named, "G", exchange.G);
    context.report(&Observer::named, "C̄", exchange.C_bar);
    return exchange;
}

Outcome iterate_rgbound(const Node& node, const Problem& problem, Context& context) {
    const Ring& ring = problem.ring;
    Cases cases{node};
    const std::optional<Exchange> exchange = exchange_least(cases, ring, context);
    check_exchange(node, cases, exchange, ring, context);
    if (!exchange) return {cases.branches, std::nullopt, no_factor_left};
    const Polynomials& G = exchange->G;
    const Polynomials& H = cases.rest.H;

    const Orders m = max_orders({G, exchange->C_bar, H}, ring);
    const auto prolonged = differentiate_and_autoreduce({exchange->C_bar, ring}, m, ring, context);
    if (!prolonged) return {cases.branches, std::nullopt, initial_vanishes};
    const Polynomials& B = prolonged->B;
    context.report(&Observer::named, "B", B);

    const ReductionTask task{G, H, B, prolonged->contents};
    const Reducer algrem = [&](const Polynomial& p) {
        return reported_remainder(algebraic_remainder(p, B, context), context);
    };
    const ReducedSystem reduced = reduce_system(task, algrem, ring, context);
    check_reduction(rgbound_I1, task, reduced, ring, context);
    return outcome_of(std::move(cases), reduced, prolonged->B0);
}

}  // namespace rgbound
