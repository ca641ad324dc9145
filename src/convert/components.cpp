// Change of ranking for components as anyone may have written them.
#include "rgbound/convert/detail/components.h"

#include <algorithm>

#include "rgbound/algebra/sets.h"
#include "rgbound/chains/primes.h"
#include "rgbound/contracts/cofactors.h"
#include "rgbound/convert/convert.h"
#include "rgbound/convert/detail/steps.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/units.h"

namespace rgbound {
namespace {

/// Whether the equations are autoreduced and coherent, and the inequations themselves keep each initial and separant
/// from vanishing.
bool is_regular_system(const Polynomials& equations, const Polynomials& inequations, const Ring& ring,
                       Context& context) {
    if (inequations.empty() || !is_autoreduced(equations, ring)) return false;
    const Polynomials nonzero = factors_of(inequations, context);
    const auto is_nonzero = [&](const Polynomial& h) { return is_product_of(h, nonzero); };
    return std::ranges::all_of(initials_and_separants(equations), is_nonzero) &&
           !incoherent_pair(as_set(equations), ring, context);
}

}  // namespace

std::vector<CharacteristicSet> sets_of(const Component& component, const Ring& ring, Context& context) {
    const Polynomials equations = with_unled_parameters(component.equations, ring);
    std::vector<CharacteristicSet> sets;
    if (!is_regular_system(equations, component.inequations, ring, context)) {
        sets = {CharacteristicSet::from(equations, ring, context)};
    } else {
        for (const Chain& T : saturate(as_set(equations), {}, context))
            sets.emplace_back(canonical_form(T, context), ring);
    }
    std::vector<CharacteristicSet> kept;
    for (const CharacteristicSet& C : sets) {
        for (const Chain& T : sift(C.elements(), {{}, component.inequations}, ring, context).solving) {
            const auto holds = [&](const Polynomial& p) { return vanishes_on(p, T, ring, context); };
            expect(std::ranges::all_of(with_parameter_equations({}, ring), holds),
                   "the equations do not make a parameter constant");
            kept.push_back(T == C.elements() ? C : CharacteristicSet(canonical_form(T, context), ring));
        }
    }
    return kept;
}

bool is_evidently_prime(const CharacteristicSet& C) {
    Workspace workspace;
    return is_evidently_prime(C.elements(), workspace);
}

Decomposition convert(const std::vector<Component>& components, const Ring& from, const Ring& to, bool prime,
                      Context& context, ConversionMethod method) {
    const ArithmeticScope scope(context);
    std::vector<CharacteristicSet> converted;
    std::size_t M0 = 0;
    for (const Component& component : components) {
        for (const CharacteristicSet& C : sets_of(component, from, context)) {
            M0 = std::max(M0, order_sum(max_orders({C.elements()}, from)));
            if (prime || is_provably_prime(C.elements(), context)) {
                converted.push_back(convert_prime(C, from, to, context, method));
            } else {
                std::ranges::move(convert_characterizable(C, from, to, context, method), std::back_inserter(converted));
            }
        }
    }
    Decomposition result = characteristic_decomposition(std::move(converted), to, context);
    record_orders(result, M0, to.unknown_count());
    return result;
}

}  // namespace rgbound
